import { hasHeader, hashOfText } from './content.ts'
import type { Destination, EncodedFile } from './types.ts'

export interface Claim {
  /** A file without the header is known by its hash. A merge or a killed run may leave several. */
  hashes: string[]
  /** The file may never have been written, so what stands there now has to prove that it is ours. */
  isPending: boolean
}

/** By path. */
export type Claims = Map<string, Claim>

export interface Manifest {
  claims: Claims
  version: number | undefined
  /** The first line that makes no sense. */
  damagedAt: number | undefined
}

export const manifestVersion = 1
const prefix = '.openapi-models.'
const comment = '# The files that unplugin-openapi-models wrote here. Commit this list with them.'

/** It has an ending of its own, since a compiler would take one in `.java` or `.proto` for a source. */
export function manifestName({ name, target }: Destination): string {
  return `${prefix}${name}.${target}.list`
}

/** Not so the `.orig` of a merge tool or the backup of an editor. */
export function isManifestName(name: string): boolean {
  return name.startsWith(prefix) && /\.(?:typescript|java|csharp|fsharp|proto)\.list$/.test(name)
}

/** A lock of proto numbers is an input too. It is never listed, so that it is never removed. */
export function isProtoLock(path: string): boolean {
  return path.endsWith('.proto.lock')
}

/** Most files get no hash, so that the manifest changes only when a file comes or goes. */
export function claimsOf(files: readonly EncodedFile[]): Claims {
  const claims: Claims = new Map()
  for (const { path, bytes } of files) {
    if (isProtoLock(path)) continue
    claims.set(path, { hashes: hasHeader(bytes) ? [] : [hashOfText(bytes)], isPending: false })
  }
  return claims
}

/** What is true at every moment of the way from one output to the next. */
export function intent(before: Claims, after: Claims): Claims {
  const claims = new Map(before)
  for (const [path, { hashes }] of after) add(claims, path, hashes, before.get(path)?.isPending ?? true)
  return claims
}

/** Whether a file is recognisably what this tool wrote. */
export function isProven(claim: Claim, bytes: Buffer): boolean {
  return hasHeader(bytes) || claim.hashes.includes(hashOfText(bytes))
}

export function printManifest(claims: Claims): string {
  const lines = [...claims.keys()].sort().map((path) => {
    const { hashes, isPending } = claims.get(path) as Claim
    return `./${path}${hashes.map((hash) => `\t${hash}`).join('')}${isPending ? '\tpending' : ''}\n`
  })
  return `${comment}\nversion ${manifestVersion}\n\n${lines.join('')}`
}

/** Takes what it can from any text, such as both sides of a merge conflict. */
export function parseManifest(text: string): Manifest {
  const manifest: Manifest = { claims: new Map(), version: undefined, damagedAt: undefined }
  const lines = text.replace(/^\uFEFF/, '').split(/\r?\n/)
  lines.forEach((line, index) => {
    if (line.startsWith('./')) {
      const [path = '', ...notes] = line.slice(2).split('\t')
      const hashes = notes.filter((note) => note !== 'pending')
      add(manifest.claims, path, hashes, hashes.length < notes.length)
    } else if (/^version \d+$/.test(line)) {
      manifest.version = Math.max(manifest.version ?? 0, Number(line.slice('version '.length)))
    } else if (line.trim() && !line.startsWith('#')) manifest.damagedAt ??= index + 1
  })
  if (manifest.version === undefined) manifest.damagedAt ??= 1
  if (manifest.damagedAt) for (const claim of manifest.claims.values()) claim.isPending = true
  return manifest
}

function add(claims: Claims, path: string, hashes: string[], isPending: boolean): void {
  const known = claims.get(path)
  claims.set(path, { hashes: known ? [...new Set([...known.hashes, ...hashes])] : hashes, isPending })
}
