import { capitalize, Namespace } from '../naming.ts'

const MAX_NAME = 200

/** Names in proto are ASCII. Accents go, and any other letter is spelled by its code: `名` is `u540d`. */
function ascii(text: string): string {
  return [...text.normalize('NFKD').replace(/\p{M}/gu, '')]
    .slice(0, MAX_NAME)
    .map((char) =>
      char > '~' && /[\p{L}\p{N}]/u.test(char) ? `_u${char.codePointAt(0)?.toString(16)}_` : char,
    )
    .join('')
}

function wordsOf(text: string): string[] {
  return ascii(text)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/([A-Z])([A-Z][a-z]{2})/g, '$1_$2')
    .split(/[^a-zA-Z\d]+/)
    .filter(Boolean)
}

const startingWithLetter = (name: string, lead: string): string =>
  /^[a-zA-Z]/.test(name) ? name : `${lead}${name}`.replace(/_$/, '')

/** `shipDate` is `ship_date`, and `userID` is `user_id`. */
export function fieldName(text: string): string {
  return startingWithLetter(wordsOf(text).join('_').toLowerCase(), 'field_')
}

export function constantName(text: string): string {
  return wordsOf(text).join('_').toUpperCase()
}

/** A C# name as it is, if it can be. */
export function typeName(name: string): string {
  const parts = /^\w+$/.test(name) ? [name] : ascii(name).split(/[^a-zA-Z\d]+/)
  return startingWithLetter(parts.map(capitalize).join(''), 'Type')
}

export function packageName(namespace: string): string {
  return namespace.split('.').map(fieldName).join('.')
}

/** The name in JSON that protoc gives a field. */
export function camelCase(field: string): string {
  return field.replace(/_+(.?)/g, (_, first: string) => first.toUpperCase())
}

/** protoc refuses two fields, or two values of an enum, that differ only in case and underscores. */
export function memberNames(): Namespace {
  return new Namespace([], (name) => name.replaceAll('_', '').toLowerCase())
}

/** Any character but printable ASCII is escaped, since protoc reads bytes. */
export function quoted(text: string): string {
  const escaped = (char: string): string => {
    const code = (char.codePointAt(0) as number).toString(16)
    return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`
  }
  return `"${text
    .toWellFormed()
    .replace(/["\\]/g, '\\$&')
    .replace(/[^ -~]/gu, escaped)}"`
}
