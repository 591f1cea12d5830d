import type { Operation } from '../../../model/api.ts'
import { capitalize, compare, Namespace, nameFiles, pascalCase } from '../../naming.ts'
import { CLIENT_SCOPE } from '../helpers.ts'
import { typeName } from '../names.ts'
import type { Endpoint, Group, Method, Settings } from './endpoint.ts'
import { byPreference, successesOf } from './responses.ts'

const KEYWORDS = [
  'arguments await break case catch class const continue debugger default delete do else enum eval export extends',
  'false finally for function if implements import in instanceof interface let new null package private protected',
  'public return static super switch this throw true try typeof undefined var void while with yield',
].flatMap((line) => line.split(' '))

// A module that exports `then` is taken for a promise, and its `import()` never settles.
const PUBLIC_NAMES = ['createClient', 'isApiError', 'default', 'then']

/** An operation to be named. A webhook or a callback without an id is named by its `label`. */
export interface Unnamed extends Settings {
  key: string
  label?: string
}

export function camelCase(source: string): string {
  const name = pascalCase(source)
  if (!/^\p{L}/u.test(name)) return `operation${name}`
  // `HTTPStatus` is `httpStatus`.
  return name.replace(/^\p{Lu}+?(?=\p{Lu}\p{Ll}|\P{Lu}|$)/u, (start) => start.toLowerCase())
}

export function parameterName(source: string): string {
  const name = camelCase(source)
  return KEYWORDS.includes(name) || name === 'request' ? `${name}Value` : name
}

export function nameEndpoints(all: Unnamed[], hasResponseUnions: boolean): Map<string, Endpoint> {
  const groupOf = nameGroups(all)
  const operations = new Namespace([], capitalize)
  const wishes = all.map((each) => ({ ...each, wish: wishOf(each) }))
  // An id that is spelled as the name beats one that is not, and both beat a name made from the path.
  const rank = ({ wish, operation }: (typeof wishes)[number]): number =>
    operation.operationId === undefined ? 2 : Number(operation.operationId !== wish)
  const ranked = wishes.toSorted((a, b) => rank(a) - rank(b) || compare(a.key, b.key))
  const names = new Map<string, string>()
  for (const { key, wish } of ranked) if (operations.tryClaim(wish)) names.set(key, wish)
  for (const { key, wish } of ranked) if (!names.has(key)) names.set(key, operations.claim(wish))

  const factories = new Set(all.map((each) => groupOf(each).factory))
  const taken = new Set([...KEYWORDS, ...CLIENT_SCOPE])
  const methodOf = (
    base: string,
    operation: Operation,
    mediaType: string | undefined,
    index: number,
  ): Method => {
    const name = index ? operations.claim(base + pascalCase(mediaType ?? '')) : base
    const isPublic = PUBLIC_NAMES.includes(name) || factories.has(name)
    const other = isPublic || taken.has(name) ? operations.claim(`${name}Operation`) : name
    const union = hasResponseUnions && successesOf(operation).length > 1
    return {
      mediaType,
      name,
      exported: isPublic ? other : name,
      local: other,
      response: `${capitalize(name)}Response`,
      union: union
        ? `${operations.claim(pascalCase(`${operation.method} ${operation.path} ${mediaType ?? ''}`))}Response`
        : undefined,
    }
  }

  return new Map(
    all.map(({ key, label, ...settings }) => {
      const { operation } = settings
      const name = names.get(key) as string
      const methods =
        operation.kind === 'path'
          ? mediaTypesOf(operation).map((type, index) => methodOf(name, operation, type, index))
          : []
      return [key, { ...settings, group: groupOf(settings), typeName: capitalize(name), methods }]
    }),
  )
}

function wishOf({ operation: { operationId, method, path }, label }: Unnamed): string {
  return camelCase(operationId?.trim() || (label ?? `${method} ${path}`))
}

/** The preferred one comes first and has the plain name, so that adding another renames nothing. */
function mediaTypesOf(operation: Operation): (string | undefined)[] {
  const contents = byPreference(successesOf(operation).flatMap((response) => response.contents))
  return contents.length ? [...new Set(contents.map(({ mediaType }) => mediaType))] : [undefined]
}

/** Tags that differ only in their spelling are one group. */
function nameGroups(all: Settings[]): (settings: Settings) => Group {
  const stemOf = ({ operation: { tags }, isExcluded }: Settings): string =>
    `${tags[0] === undefined ? '' : typeName(tags[0])}${isExcluded ? 'Excluded' : ''}Api`
  const files = nameFiles(new Set(all.map(stemOf)))
  return (settings) => {
    const name = stemOf(settings)
    return {
      tag: settings.operation.tags[0],
      file: files.get(name) as string,
      interface: name,
      factory: `create${name}`,
    }
  }
}

/** Every type that the `api` module may declare. */
export function apiTypeNames(endpoints: Iterable<Endpoint>): string[] {
  return [...endpoints].flatMap(({ typeName: name, group, methods }) => [
    group.interface,
    ...(methods.length ? [`${name}Request`, `${name}Errors`] : [`${name}Payload`]),
    ...methods.flatMap(({ response, union }) => (union ? [response, union] : [response])),
  ])
}
