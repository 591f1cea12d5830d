import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { codeBlocks } from '../support/manual.ts'
import { description, project, repository, writeFiles } from '../support/project.ts'
import { object, string } from '../targets/java/support.ts'

const JACKSON = '/usr/share/java/jackson-annotations.jar'
const QUICK_START = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'

/** A project whose own code compiles only if the build has generated `Pet`, and `run`, for a command in it. */
function javaProject(files) {
  // npx finds the package in the folder above, and may not ask a registry.
  const outer = project()
  mkdirSync(join(outer, 'node_modules/.bin'))
  symlinkSync(repository, join(outer, 'node_modules/unplugin-openapi-models'))
  symlinkSync(join(repository, 'dist/cli.js'), join(outer, 'node_modules/.bin/openapi-models'))
  const root = join(outer, 'server')
  writeFiles(root, {
    'src/api/openapi.yaml': description({ Pet: object({ name: string }) }),
    'src/api/mapping.yaml': 'options: { package-name: shop }',
    'src/main/java/App.java': 'class App { String name = new shop.model.Pet().getName(); }',
    ...files,
  })
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name))),
    npm_config_offline: 'true',
    GRADLE_USER_HOME: join(outer, 'gradle'),
    GRADLE_OPTS: QUICK_START,
    MAVEN_OPTS: `${QUICK_START} -Dmaven.repo.local=${join(outer, 'maven')}`,
  }
  function run(command, ...args) {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: root, env, encoding: 'utf8' })
    expect(status, error ? `This test needs ${command}: see .ci/run.` : stdout + stderr).toBe(0)
  }
  return { root, run }
}

// Debian's compiler plugin needs a POM from the package junit5, without depending on it.
test("the manual's Maven build generates and compiles", () => {
  const [plugins] = codeBlocks('java.md', 'Maven', 'xml')
  const pinned = (name, version) =>
    `<plugin><artifactId>${name}</artifactId><version>${version}</version></plugin>`
  const { root, run } = javaProject({
    'settings.xml': `<settings><mirrors><mirror>
      <id>debian</id><mirrorOf>*</mirrorOf><url>file:///usr/share/maven-repo</url>
    </mirror></mirrors></settings>`,
    'pom.xml': `<project>
      <modelVersion>4.0.0</modelVersion>
      <groupId>shop</groupId><artifactId>server</artifactId><version>1</version>
      <properties><maven.compiler.release>17</maven.compiler.release></properties>
      <dependencies><dependency>
        <groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-annotations</artifactId><version>2.x</version>
      </dependency></dependencies>
      <build><plugins>
        ${pinned('maven-resources-plugin', '3.3.0')} ${pinned('maven-compiler-plugin', '3.10.1')} ${plugins}
      </plugins></build>
    </project>`,
  })
  run(
    'mvn',
    '--batch-mode',
    '--quiet',
    '--offline',
    '-Daether.offline.protocols=file',
    '--settings=settings.xml',
    'compile',
  )
  expect(existsSync(join(root, 'target/classes/App.class'))).toBe(true)
})

test("the manual's Gradle build generates and compiles", () => {
  const [tasks] = codeBlocks('java.md', 'Gradle', 'groovy')
  const { root, run } = javaProject({
    'build.gradle': `apply plugin: 'java'\ndependencies { implementation files('${JACKSON}') }\n${tasks}`,
  })
  run('gradle', '--offline', '--no-daemon', '--quiet', 'compileJava')
  expect(existsSync(join(root, 'build/classes/java/main/App.class'))).toBe(true)
})
