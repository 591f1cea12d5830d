// The names that a description gives way to, as it has since version 0.1. Add no helper here: that would rename
// what users have. Any other helper gives way to the description, as `outputName` says.

/** A model `Date` is imported as `DateModel`. Generated code can use these globals as they are. */
export const RESERVED_TYPES: readonly string[] = [
  'ObjectOf EnumOf Parse Check Evaluated StatusIn ServerSentEvent Digit NumberOf',
  'Credential Credentials ClientOptions Client ApiError OperationErrors Operation Parts Style Reader Writer Conversion Guard Validators',
  'Array AsyncIterable BigInt Blob Date Error Exclude Headers Infinity Iterable JSON Map Math NaN NonNullable Number Object',
  'Partial Pick Promise PromiseLike RangeError ReadonlyArray ReadonlyMap ReadonlySet Record RegExp RequestInit Response Set String TextDecoder TypeError URL',
].flatMap((line) => line.split(' '))

/** An operation `send` is declared as `sendOperation`, and exported as `send`. */
export const RESERVED_IN_CLIENT: readonly string[] = [
  'Credentials ClientOptions Client createClient ApiError send expand stringify oneOfSchemes jsonBody',
  'jsonLinesBody rawBody formBody multipartBody anything nothing json text textOrJson blob lines streamItem',
  'jsonLines readEvents events jsonEvents eventData rounded converted fields items isObject merge together',
  'either through setFromArray mapFromObject parseDate dateFromText dateFromWholeSeconds dateFromDay',
  'dateFromSeconds dateFromMilliseconds bigintFromNumber bigintFromText urlFromText textFromNumber',
  'textFromBoolean numberFromText booleanFromText booleanFromNumber client request init schemes receive',
  'passes fetch btoa decodeURIComponent encodeURIComponent globalThis',
].flatMap((line) => line.split(' '))
