import { spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'

const FRAMEWORK = 'net10.0'
export const PACKAGES = {
  FluentValidation: '12.2.0',
  'Newtonsoft.Json': '13.0.4',
  'Swashbuckle.AspNetCore.Annotations': '11.0.1',
}
const env = {
  ...process.env,
  DOTNET_CLI_TELEMETRY_OPTOUT: '1',
  DOTNET_NOLOGO: '1',
  // These processes end before either would pay off.
  DOTNET_TieredPGO: '0',
  DOTNET_gcServer: '0',
  DOTNET_CLI_UI_LANGUAGE: 'en',
}

function dotnet(cwd, ...args) {
  const { error, status, stdout, stderr } = spawnSync('dotnet', args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (error) throw new Error(`This needs the .NET 10 SDK, with "dotnet" on the PATH: ${error.message}`)
  return { status, stdout, stderr }
}

function succeeded({ status, stdout, stderr }) {
  if (status !== 0) throw new Error(`dotnet exited with ${status}:\n${stderr}${stdout}`)
  return stdout
}

function problemsOf({ status, stdout, stderr }) {
  const lines = [...new Set(stdout.split('\n').filter((line) => /\b(?:error|warning) [A-Z]+\d+/.test(line)))]
  return status === 0 || lines.length ? lines : [`${stderr}${stdout}`.trim() || `exit code ${status}`]
}

/** The text of a `.csproj` or an `.fsproj`. F# needs its `sources`, in order. */
export function projectFile({
  packages = PACKAGES,
  sources = [],
  isProgram = false,
  sdk = 'Microsoft.NET.Sdk',
} = {}) {
  const items = [
    ...Object.entries(packages).map(
      ([name, version]) => `<PackageReference Include="${name}" Version="${version}" />`,
    ),
    ...sources.map((path) => `<Compile Include="${path}" />`),
  ]
  return `<Project Sdk="${sdk}">
  <PropertyGroup>
    <TargetFramework>${FRAMEWORK}</TargetFramework>
    <OutputType>${isProgram ? 'Exe' : 'Library'}</OutputType>
    <AssemblyName>App</AssemblyName>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <NuGetAudit>false</NuGetAudit>
  </PropertyGroup>
  <ItemGroup>
    ${items.join('\n    ')}
  </ItemGroup>
</Project>
`
}

/** Builds the project in `folder` into its `bin`, as a user would. Returns the errors and warnings. */
export function build(folder) {
  return problemsOf(dotnet(folder, 'build', '--disable-build-servers', '-nodeReuse:false', '--output', 'bin'))
}

/** Runs what `build` or `compile` made, and returns what it prints. */
export function run(folder, ...args) {
  return succeeded(dotnet(folder, join('bin', 'App.dll'), ...args))
}

let toolchain

/** The SDK's compiler, and the assemblies of the framework and the packages. */
function findToolchain() {
  const folder = mkdtempSync(join(tmpdir(), 'dotnet-'))
  try {
    writeFileSync(join(folder, 'App.csproj'), projectFile())
    const query = [
      '-restore',
      '-target:ResolveReferences',
      '-getItem:ReferencePath',
      '-getProperty:RoslynTargetsPath',
    ]
    const { Items, Properties } = JSON.parse(
      succeeded(dotnet(folder, 'msbuild', '-nodeReuse:false', ...query)),
    )
    return {
      compiler: join(Properties.RoslynTargetsPath, 'bincore', 'csc.dll'),
      references: Items.ReferencePath.map((item) => item.FullPath),
      packages: Items.ReferencePath.filter((item) => !item.FrameworkReferenceName).map(
        (item) => item.FullPath,
      ),
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/**
 * Compiles every `.cs` file below `folder` with the SDK's compiler alone, which is much quicker than `build`.
 * All warnings are on, those about XML comments too. Returns the errors and warnings.
 */
export function compile(folder, { isProgram = false } = {}) {
  toolchain ??= findToolchain()
  const bin = join(folder, 'bin')
  rmSync(bin, { recursive: true, force: true })
  mkdirSync(bin)
  for (const path of toolchain.packages) symlinkSync(path, join(bin, basename(path)))
  const runtimeOptions = { tfm: FRAMEWORK, framework: { name: 'Microsoft.NETCore.App', version: '10.0.0' } }
  writeFileSync(join(bin, 'App.runtimeconfig.json'), JSON.stringify({ runtimeOptions }))
  const flags = [
    `-target:${isProgram ? 'exe' : 'library'} -out:bin/App.dll -doc:bin/App.xml -recurse:*.cs`,
    '-nologo -nostdlib -nullable:enable -warn:9999 -nowarn:1701,1702',
    ...toolchain.references.map((path) => `-reference:"${path}"`),
  ]
  writeFileSync(join(bin, 'flags.rsp'), flags.join('\n'))
  return problemsOf(dotnet(folder, toolchain.compiler, '-noconfig', '@bin/flags.rsp'))
}
