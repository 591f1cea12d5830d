import { reachable } from '../../model/traverse/graph.ts'
import type { Templates } from '../../render/templates.ts'
import type { ModuleName } from '../types.ts'

// Each module's helpers, in the order of the output, with the helpers that they call.

/** The validators and the client each have their own of these. */
const PLAIN_CONVERSIONS = {
  dateFromSeconds: [],
  dateFromMilliseconds: [],
  bigintFromNumber: [],
  bigintFromText: [],
  urlFromText: [],
  textFromNumber: [],
  textFromBoolean: [],
  numberFromText: [],
  booleanFromText: [],
  booleanFromNumber: [],
} as const

const SCHEMAS = {
  ObjectOf: [],
  EnumOf: [],
  define: [],
  looseObject: [],
  strictObject: [],
  integer: [],
  multipleOf: [],
  isValidSecond: [],
  dateTime: ['isValidSecond'],
  time: ['isValidSecond'],
  duration: [],
  email: [],
  hostname: [],
  uri: [],
  isObject: [],
  canonical: ['isObject'],
  oneOfValues: ['canonical'],
  nonNull: [],
  lazyObject: [],
  intercept: [],
  after: [],
  run: [],
  parseKey: ['run'],
  ownKeys: ['intercept', 'after', 'isObject', 'parseKey', 'run'],
  record: ['ownKeys'],
  patternProperties: ['intercept', 'after', 'isObject', 'parseKey', 'run'],
  merge: ['isObject'],
  allOf: ['intercept', 'after', 'merge', 'run'],
  anyOf: ['intercept', 'merge', 'run'],
  discriminated: ['intercept', 'isObject'],
  where: ['intercept', 'after'],
  issuesOf: ['run'],
  holds: ['where', 'issuesOf'],
  not: ['where', 'issuesOf'],
  condition: ['where', 'issuesOf'],
  uniqueItems: ['where', 'canonical'],
  contains: ['where', 'issuesOf'],
  minProperties: ['where', 'isObject'],
  maxProperties: ['where', 'isObject'],
  propertyNames: ['where', 'isObject', 'issuesOf'],
  dependentRequired: ['where', 'isObject'],
  dependentSchema: ['where', 'isObject', 'issuesOf'],
  unevaluated: ['issuesOf'],
  unevaluatedItems: ['where', 'unevaluated'],
  unevaluatedProperties: ['where', 'isObject', 'unevaluated'],
  withMessage: ['intercept', 'after'],
  renamed: ['intercept', 'after', 'isObject'],
  setFromArray: [],
  mapFromObject: [],
  dateFromText: [],
  dateFromWholeSeconds: [],
  dateFromDay: [],
  ...PLAIN_CONVERSIONS,
} as const

const API = { StatusIn: [], ServerSentEvent: [] } as const

const CLIENT = {
  Credentials: [],
  ClientOptions: ['Credentials'],
  Client: ['ClientOptions'],
  createClient: ['Client'],
  ApiError: [],
  send: ['Client', 'ApiError', 'expand', 'anything'],
  expand: ['stringify'],
  stringify: [],
  oneOfSchemes: ['send'],
  jsonBody: ['send'],
  jsonLinesBody: ['send'],
  rawBody: ['send'],
  formBody: ['send'],
  multipartBody: ['send'],
  anything: [],
  nothing: [],
  json: ['send'],
  text: ['send'],
  textOrJson: ['json', 'text'],
  blob: [],
  lines: [],
  streamItem: [],
  jsonLines: ['send', 'lines', 'streamItem'],
  readEvents: ['lines'],
  events: ['send', 'readEvents', 'streamItem'],
  jsonEvents: ['send', 'readEvents', 'streamItem'],
  eventData: ['send', 'readEvents', 'streamItem'],
  rounded: [],
  converted: ['send', 'rounded'],
  fields: ['send'],
  items: ['send'],
  isObject: [],
  merge: ['isObject'],
  together: ['send', 'merge'],
  either: ['send', 'merge'],
  through: ['send', 'rounded'],
  setFromArray: ['send'],
  mapFromObject: ['send'],
  parseDate: [],
  dateFromText: ['parseDate'],
  dateFromWholeSeconds: ['parseDate'],
  dateFromDay: ['parseDate'],
  ...PLAIN_CONVERSIONS,
} as const

export type Helper = keyof typeof SCHEMAS | keyof typeof API | keyof typeof CLIENT

/** These have one template for every module. */
const SHARED: readonly Helper[] = ['isObject', 'merge']

const HELPERS: Record<ModuleName, Partial<Record<Helper, readonly Helper[]>>> = {
  models: {},
  schemas: SCHEMAS,
  api: API,
  client: CLIENT,
}

/** The types that helpers declare and the globals that generated code uses. No import may hide one. */
export const HELPER_SCOPE: readonly string[] = [
  'ObjectOf EnumOf Parse Check Evaluated StatusIn ServerSentEvent Digit NumberOf',
  'Credential Credentials ClientOptions Client ApiError OperationErrors Operation Parts Style Reader Writer Conversion Guard Validators',
  'Array AsyncIterable BigInt Blob Date Error Exclude Headers Infinity Iterable JSON Map Math NaN NonNullable Number Object',
  'Partial Pick Promise PromiseLike RangeError ReadonlyArray ReadonlyMap ReadonlySet Record RegExp RequestInit Response Set String TextDecoder TypeError URL',
].flatMap((line) => line.split(' '))

/** The values that the client's own code declares or uses. No operation may hide one. */
export const CLIENT_SCOPE: readonly string[] = [
  ...Object.keys(CLIENT),
  ...'client request init schemes receive passes fetch btoa decodeURIComponent encodeURIComponent globalThis'.split(
    ' ',
  ),
]

export interface HelperView {
  formats: Record<string, string>
  baseUrl: string
  schemes: { doc: string; key: string; type: string; entry: string }[]
}

export function isTypeHelper(helper: Helper): boolean {
  return /^[A-Z]/.test(helper) && helper !== 'ApiError'
}

export function publicHelpers(module: ModuleName): Helper[] {
  return module === 'client' ? ['ApiError', 'Client', 'ClientOptions', 'createClient', 'Credentials'] : []
}

/** The code of the helpers that are used, and of those that they call. */
export function renderHelpers(
  module: ModuleName,
  used: ReadonlySet<Helper>,
  isShared: boolean,
  view: HelperView,
  templates: Templates,
): string[] {
  const needed = reachable(used, (helper) => HELPERS[module][helper] ?? [])
  return (Object.keys(HELPERS[module]) as Helper[])
    .filter((helper) => needed.has(helper))
    .map((helper) =>
      templates.render(`${SHARED.includes(helper) ? 'shared' : module}/${helper}`, {
        ...view,
        export: isShared && used.has(helper) ? 'export ' : '',
      }),
    )
}
