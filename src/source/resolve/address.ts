import { posix } from 'node:path'
import { type Failure, isFailure } from '../failure.ts'
import { fileId, isUrl, pathOfFileUrl } from '../ids.ts'
import type { Document } from './document.ts'
import { isMiss, type Library, type Miss } from './library.ts'
import { percentDecoded } from './pointer.ts'
import { absoluteUri, type Resource } from './resources.ts'

/** One letter before a colon is a Windows drive. */
const scheme = /^[a-z][a-z\d+.-]+:/i

/** Finds what the part of a reference before its `#` names. `base` is the `$id` in force where it stands. */
export function findResource(
  library: Library,
  from: Document,
  base: string | undefined,
  written: string,
): Resource | Miss {
  // A path such as `./Pet.json` needs no URL. That saves 30% of an edit of GitHub's description as a file per schema.
  const id = !base && from.neighbour(written)
  const neighbour = id && library.file(id)
  if (neighbour && !isAbsent(neighbour)) return whole(neighbour)

  const address = written.replaceAll('\\', '/')
  const isAbsolute = scheme.test(address)
  const isPath = !base && !isAbsolute && !from.isRemote
  const plain = isPath ? beside(library, from, address) : undefined
  if (plain && !isAbsent(plain)) return whole(plain)

  const uri = absoluteUri(address, base ?? from.uri)
  if (from.isRemote && /^(?:file|[a-z]):/i.test(address)) return localFromRemote(written)
  const known = uri && !(from.isRemote && uri.startsWith('file:')) && identified(library, from, uri)
  if (known) return known
  if (plain) return whole(plain)
  return whole(
    from.isRemote ? fromRemote(library, from, address, uri) : fromLocal(library, from, address, uri),
  )
}

function whole(document: Document | Miss): Resource | Miss {
  return isMiss(document) ? document : document.resourceAt()
}

function isAbsent(outcome: Document | Miss): outcome is Failure {
  return isFailure(outcome) && outcome.code === 'file-not-found'
}

/** If two files claim one `$id`, each means its own. */
function identified(library: Library, from: Document, uri: string): Resource | undefined {
  const first = library.identified(uri)
  if (!first || first.node.at.file === from.id) return first
  return [...from.resources.values()].find((resource) => resource.uri === uri) ?? first
}

function fromRemote(
  library: Library,
  from: Document,
  address: string,
  uri: string | undefined,
): Document | Miss {
  const neighbour = absoluteUri(address, from.uri)
  if (!neighbour || !isUrl(neighbour)) return unknownUri(address)
  const document = library.url(neighbour)
  if (!isFailure(document) || !uri || !isUrl(uri)) return document
  const published = library.url(uri)
  return isFailure(published) ? document : published
}

/** An `$id` tells where a schema is published. Its neighbours there are first looked for beside its file. */
function fromLocal(
  library: Library,
  from: Document,
  address: string,
  uri: string | undefined,
): Document | Miss {
  const localPath = uri && pathOfFileUrl(uri)
  const local = localPath && library.file(fileId(library.session.root, localPath))
  if (local && (!isAbsent(local) || scheme.test(address))) return local

  const path = pathFromId(from, uri) ?? address
  const paths = [...new Set([address, path])].filter((candidate) => !scheme.test(candidate))
  let absent: Failure | undefined
  for (const candidate of paths) {
    const document = beside(library, from, candidate)
    if (!isAbsent(document)) return document
    absent ??= document
  }
  // An $id often leaves out the extension of its file.
  for (const extension of scheme.test(path) || /\.(?:json|ya?ml)$/i.test(path)
    ? []
    : ['json', 'yaml', 'yml']) {
    const document = beside(library, from, `${path}.${extension}`)
    if (!isMiss(document) && document.resourceAt().uri === uri) return document
  }

  if (!uri || !isUrl(uri)) return absent ?? unknownUri(address)
  const published = library.url(uri)
  const isRefused = isFailure(published) && published.code === 'ref-not-allowed'
  return isRefused && absent && !scheme.test(address) ? absent : published
}

/** The way from the `$id` of a file to `uri`, if they are on one server. */
function pathFromId(from: Document, uri: string | undefined): string | undefined {
  const own = from.resourceAt().uri
  if (!own || !uri || !isUrl(own) || !isUrl(uri)) return undefined
  const [folder, target] = [new URL('.', own), new URL(uri)]
  return folder.origin === target.origin
    ? posix.relative(folder.pathname, target.pathname) || undefined
    : undefined
}

/** A name may be percent-encoded or not, and macOS may have stored its accents as separate characters. */
function beside(library: Library, from: Document, path: string): Document | Miss {
  const open = (spelling: string): Document | Miss => {
    const isRooted = /^(?:[a-z]:)?\//i.test(spelling)
    const id = isRooted ? spelling : posix.join(from.id, '..', spelling)
    return library.file(isRooted || id.startsWith('..') ? fileId(library.session.root, id) : id)
  }
  const decoded = percentDecoded(path)
  const document = open(decoded)
  if (!isAbsent(document)) return document
  for (const spelling of [path, decoded.normalize('NFC'), decoded.normalize('NFD')]) {
    const other = open(spelling)
    if (!isAbsent(other)) return other
  }
  return document
}

function localFromRemote(address: string): Failure {
  return {
    code: 'ref-not-allowed',
    message: `A fetched document may not refer to the local file "${address}".`,
    hint: 'Serve that file too, or download the description and use its path.',
  }
}

function unknownUri(address: string): Failure {
  return {
    code: 'ref-not-found',
    message: `No schema has the $id "${address}".`,
    hint: 'Refer to its file by a relative path, or make the folder that holds both the input.',
  }
}
