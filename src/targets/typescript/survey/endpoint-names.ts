import type { Api, Content, Operation } from '../../../model/api.ts'
import { type Memory, recall } from '../../../model/memory.ts'
import { capitalize, compare, Namespace, nameFiles, pascalCase } from '../../naming.ts'
import { RESERVED_IN_CLIENT } from '../helpers/released-names.ts'
import type { MappedOperation } from '../mapped/operations.ts'
import { furtherBodies } from './bodies.ts'
import type { Endpoint, Group, Method } from './endpoint.ts'
import { typeName } from './names.ts'
import { answersOf, byPreference } from './responses.ts'

const KEYWORDS = [
  'arguments await break case catch class const continue debugger default delete do else enum eval export extends',
  'false finally for function if implements import in instanceof interface let new null package private protected',
  'public return static super switch this throw true try typeof undefined var void while with yield',
].flatMap((line) => line.split(' '))

// A module that exports `then` is taken for a promise, and its `import()` never settles.
const PUBLIC_NAMES = ['createClient', 'isApiError', 'default', 'then']

/** All that an endpoint's names are made from. */
interface Subject {
  key: string
  /** What it is called in the description. */
  source: string
  operationId: string | undefined
  route: string
  tag: string | undefined
  isExcluded: boolean
  /** One for each of its methods. */
  mediaTypes: (string | undefined)[]
  /** The media types of the further bodies, which have a method each. */
  bodies: string[]
  hasUnion: boolean
}

type Names = Pick<Endpoint, 'group' | 'typeName' | 'methods'>

export function camelCase(source: string): string {
  if (/^[a-z][a-zA-Z\d]*$/.test(source)) return source
  const name = pascalCase(source)
  if (!/^\p{L}/u.test(name)) return `operation${name}`
  // `HTTPStatus` is `httpStatus`.
  return name.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase())
}

export function parameterName(source: string): string {
  const name = camelCase(source)
  return KEYWORDS.includes(name) || name === 'request' ? `${name}Value` : name
}

export function nameEndpoints(
  all: MappedOperation[],
  models: Api['models'],
  hasResponseUnions: boolean,
  memory: Memory | undefined,
): Map<string, Endpoint> {
  const bodies = all.map(({ settings: { operation } }) =>
    operation.kind === 'path' ? furtherBodies(operation, models) : [],
  )
  return recall(memory, 'operations', 'endpoints', [all, bodies, hasResponseUnions], () =>
    endpointsOf(all, bodies, hasResponseUnions, memory),
  )
}

function endpointsOf(
  all: MappedOperation[],
  bodies: string[][],
  hasResponseUnions: boolean,
  memory: Memory | undefined,
): Map<string, Endpoint> {
  const subjects = all.map(({ key, label, settings: { operation, isExcluded } }, index): Subject => {
    const { kind, operationId, method, path, tags } = operation
    const route = `${method} ${path}`
    return {
      key,
      source: operationId?.trim() || (label ?? route),
      operationId,
      route,
      tag: tags[0],
      isExcluded,
      mediaTypes: kind === 'path' ? mediaTypesOf(operation) : [],
      bodies: bodies[index] as string[],
      hasUnion: hasResponseUnions && answersOf(operation).length > 1,
    }
  })
  const names = recall(memory, 'names', 'endpoints', subjects, () => namesOf(subjects))
  return new Map(
    all.map(
      ({ key, settings: { operation, credentials, isExcluded, returnsAll, wrappers, added } }, index) => {
        const { group, typeName: name, methods } = names[index] as Names
        return [
          key,
          { operation, credentials, isExcluded, returnsAll, wrappers, added, group, typeName: name, methods },
        ]
      },
    ),
  )
}

function namesOf(subjects: Subject[]): Names[] {
  const groups = nameGroups(subjects)
  const operations = new Namespace([], capitalize)
  const wishes = subjects.map(({ key, source, operationId }) => {
    const wish = camelCase(source)
    // An id that is spelled as the name beats one that is not, and both beat a name made from the path.
    return { key, wish, rank: operationId === undefined ? 2 : Number(operationId !== wish) }
  })
  wishes.sort((a, b) => a.rank - b.rank || compare(a.key, b.key))
  const names = new Map<string, string>()
  for (const { key, wish } of wishes) if (operations.tryClaim(wish)) names.set(key, wish)
  for (const { key, wish } of wishes) if (!names.has(key)) names.set(key, operations.claim(wish))

  const factories = new Set(groups.map(({ factory }) => factory))
  const taken = new Set([...KEYWORDS, ...RESERVED_IN_CLIENT])
  const named = subjects.map(({ key, route, mediaTypes, hasUnion }, position) => {
    const base = names.get(key) as string
    const methods = mediaTypes.map((mediaType, index): Method => {
      const name = index ? operations.claim(base + pascalCase(mediaType ?? '')) : base
      const isPublic = PUBLIC_NAMES.includes(name) || factories.has(name)
      const other = isPublic || taken.has(name) ? operations.claim(`${name}Operation`) : name
      return {
        mediaType,
        body: undefined,
        request: `${capitalize(base)}Request`,
        name,
        exported: isPublic ? other : name,
        local: other,
        response: `${capitalize(name)}Response`,
        union: hasUnion
          ? `${operations.claim(pascalCase(`${route} ${mediaType ?? ''}`))}Response`
          : undefined,
      }
    })
    return { group: groups[position] as Group, typeName: capitalize(base), methods }
  })
  // These are named last, so that they take no other function's name.
  named.forEach(({ methods }, position) => {
    const first = methods[0] as Method
    for (const body of subjects[position]?.bodies ?? []) {
      const name = operations.claim(first.name + pascalCase(body))
      methods.push({
        ...first,
        body,
        request: `${capitalize(name)}Request`,
        name,
        exported: name,
        local: name,
      })
    }
  })
  return named
}

/** The preferred one comes first and has the plain name, so that adding another renames nothing. */
function mediaTypesOf(operation: Operation): (string | undefined)[] {
  const contents: Content[] = []
  for (const response of answersOf(operation)) contents.push(...response.contents)
  return contents.length > 1
    ? [...new Set(byPreference(contents).map(({ mediaType }) => mediaType))]
    : [contents[0]?.mediaType]
}

/** Tags that differ only in their spelling are one group. */
function nameGroups(subjects: Subject[]): Group[] {
  const tags = new Set(subjects.map(({ tag }) => tag))
  const stems = new Map([...tags].map((tag) => [tag, tag === undefined ? '' : typeName(tag)]))
  const names = subjects.map(({ tag, isExcluded }) => `${stems.get(tag)}${isExcluded ? 'Excluded' : ''}Api`)
  const files = nameFiles(new Set(names))
  return names.map((name, index) => ({
    tag: subjects[index]?.tag,
    file: files.get(name) as string,
    interface: name,
    factory: `create${name}`,
  }))
}

/** `GetPetReply`, beside `GetPetResponse`. */
export function replyTypeName({ name }: Method): string {
  return `${capitalize(name)}Reply`
}

/** Every type that the `api` module may declare. */
export function apiTypeNames(endpoints: Iterable<Endpoint>): string[] {
  const names: string[] = []
  for (const { typeName: name, group, methods } of endpoints) {
    if (methods.length) names.push(group.interface, `${name}Errors`)
    else names.push(group.interface, `${name}Payload`)
    for (const method of methods) {
      names.push(method.request, method.response, replyTypeName(method))
      if (method.union) names.push(method.union)
    }
  }
  return names
}
