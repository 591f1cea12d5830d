import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, posix, resolve } from 'node:path'
import { harmless } from '../../diagnostics/harmless.ts'
import { refuse, refuseWrite } from '../../mapping/read/refuse.ts'
import { isFolder, readFile } from '../../source/disk.ts'
import { isFailure } from '../../source/failure.ts'
import { fileId, isUrl, urlId } from '../../source/ids.ts'
import { setupFor } from './bundlers.ts'
import { findDescriptions } from './descriptions.ts'
import { starterText } from './starter-mapping.ts'

export interface Started {
  /** Relative to the root, or a URL. */
  input: string
  mapping: string
  /** Otherwise the mapping file was there already, and is as it was. */
  isCreated: boolean
  /** What was done and what to do next, to be printed. */
  message: string
}

const schemaInProject = 'node_modules/unplugin-openapi-models/mapping.schema.json'
const mostNamed = 5

/** Writes a starter mapping beside the description, which is searched for unless `input` names it. */
export function initProject(options: { root: string; input?: string | undefined }): Started {
  const root = resolve(options.root)
  const [input, ...others] = options.input ? [checkInput(root, options.input)] : descriptionsIn(root)
  const existing = mappingBeside(root, input)
  const mapping = existing ?? beside(input, 'yaml')
  if (!existing) create(root, mapping)

  const rest = others.slice(0, mostNamed).join(', ') + (others.length > mostNamed ? ' and more' : '')
  const lines = [
    `The description is ${input}.`,
    ...(rest ? [`Also found: ${rest}. To use another, run "openapi-models init <input>".`] : []),
    existing ? `Kept ${mapping} as it is.` : `Wrote ${mapping}.`,
    '',
    ...setupFor(root, input, mapping).split('\n'),
  ]
  return { input, mapping, isCreated: !existing, message: lines.map(harmless).join('\n') }
}

/** The project's likeliest description, and the mapping file beside it. */
export function findProject(root: string): { input: string; mapping: string | undefined } {
  const [input] = descriptionsIn(resolve(root))
  return { input, mapping: mappingBeside(root, input) }
}

function descriptionsIn(root: string): [string, ...string[]] {
  const [first, ...others] = findDescriptions(root)
  if (first !== undefined) return [first, ...others]
  refuse('.', {
    code: 'file-not-found',
    message: 'No OpenAPI description or JSON Schema was found in this folder.',
    hint: 'Name it at the end of the command, such as "api/openapi.yaml".',
  })
}

function mappingBeside(root: string, input: string): string | undefined {
  return ['yaml', 'yml', 'json']
    .map((extension) => beside(input, extension))
    .find((id) => existsSync(join(root, id)))
}

function beside(input: string, extension: string): string {
  const folder = isUrl(input) || input.startsWith('../') ? '.' : posix.dirname(input)
  // Inside a folder of schemas, a mapping file would be read as one of them.
  return posix.join(input === '.' ? 'api' : folder, `mapping.${extension}`)
}

function checkInput(root: string, input: string): string {
  if (isUrl(input)) return urlId(input)
  const [id, path] = [fileId(root, input), resolve(root, input)]
  const file = isFolder(path) ? undefined : readFile(path, id)
  if (file && isFailure(file)) refuse(id, file)
  return id
}

function create(root: string, id: string): void {
  const path = join(root, id)
  const schema = fileId(dirname(path), findSchema(root) ?? join(root, schemaInProject))
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, starterText(schema.startsWith('.') ? schema : `./${schema}`), { flag: 'wx' })
  } catch (error) {
    refuseWrite(id, error)
  }
}

/** In a monorepo, the package may be installed further up. */
function findSchema(folder: string): string | undefined {
  const path = join(folder, schemaInProject)
  if (existsSync(path)) return path
  return dirname(folder) === folder ? undefined : findSchema(dirname(folder))
}
