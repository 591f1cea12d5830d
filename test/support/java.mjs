// Plain JavaScript, because the corpus run imports it too.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** By Debian's package, the jars that it has. `.ci/run` installs these. */
const JARS = {
  'libjackson2-databind-java': 'jackson-annotations jackson-core jackson-databind',
  'libjakarta-validation-api-java': 'jakarta-validation-api',
  'libhibernate-validator-java': 'hibernate-validator geronimo-validation-1.1-spec classmate jboss-logging',
  'liblombok-java': 'lombok',
  'libspring-web-servlet-java': `spring3-core spring3-beans spring3-aop spring3-expression spring3-context
    spring3-web spring3-web.servlet commons-logging`,
  'libspring-test-java': 'spring3-test',
  'libtomcat9-java': `tomcat9-servlet-api tomcat9-el-api tomcat9-jasper-el tomcat9-catalina tomcat9-coyote tomcat9-api
    tomcat9-util tomcat9-util-scan tomcat9-juli tomcat9-annotations-api tomcat9-jaspic-api tomcat9-jni`,
}
const QUICK_START = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC']

function classPath() {
  const jars = Object.entries(JARS).flatMap(([owner, names]) =>
    names.split(/\s+/).map((name) => {
      const path = `/usr/share/java/${name}.jar`
      if (!existsSync(path)) throw new Error(`${path} is missing: run "apt-get install ${owner}".`)
      return path
    }),
  )
  return ['classes', ...jars].join(delimiter)
}

function run(tool, args, cwd) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8' }
  const result = spawnSync(tool, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 })
  if (result.error) throw new Error(`This needs a JDK, 17 or later: ${result.error.message}`)
  return result
}

/** Compiles all sources below `folder` into its `classes`, and gives javac's errors. */
export function compileJava(folder, flags = ['-proc:none']) {
  const sources = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.java'))
  writeFileSync(join(folder, 'sources'), sources.map((path) => JSON.stringify(path)).join('\n'))
  const options = [
    '-d',
    'classes',
    '-cp',
    classPath(),
    '-encoding',
    'UTF-8',
    '-parameters',
    '-Xmaxerrs',
    '9999',
  ]
  const { status, stderr } = run(
    'javac',
    [...QUICK_START.map((flag) => `-J${flag}`), ...options, ...flags, '@sources'],
    folder,
  )
  const errors = stderr.split('\n').filter((line) => line.includes('error: '))
  return status === 0 || errors.length ? errors : [stderr]
}

/** Runs a compiled class, and gives what it printed. */
export function runJava(folder, main, ...args) {
  const { status, stdout, stderr } = run('java', [...QUICK_START, '-cp', classPath(), main, ...args], folder)
  if (status !== 0) throw new Error(stderr)
  return stdout
}

/** Starts a compiled server, which prints its port and runs until its input ends. */
export async function serveJava(folder, main, ...args) {
  const child = spawn('java', [...QUICK_START, '-cp', classPath(), main, ...args], { cwd: folder })
  let log = ''
  child.stderr.on('data', (chunk) => {
    log += chunk
  })
  const closed = once(child, 'close')
  const [port] = await Promise.race([once(child.stdout, 'data'), closed.then(() => [])])
  if (!port) throw new Error(log)
  return {
    url: `http://127.0.0.1:${Number(port)}`,
    async stop() {
      child.stdin.end()
      await closed
    },
  }
}
