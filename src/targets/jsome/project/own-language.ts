import type { Place } from '../../../diagnostics/place.ts'
import type { Report } from '../../../diagnostics/types.ts'
import { emptyMapping } from '../../../mapping/read/empty.ts'
import type { Annotation, Line, Mapping, Rule } from '../../../mapping/types.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import { SCALARS } from '../builtins.ts'

const TYPESCRIPT = new Set(['Date', 'URL', 'Blob', 'Set', 'Array', 'ReadonlyArray', 'Map', 'Record'])

/** What a mapping says of models in .NET. Its endpoints mean nothing there, nor do lines in other languages. */
export function inDotNet(mapping: Mapping, isModel: (name: string) => boolean, report: Report): Mapping {
  const isOurs = ({ module, name, arguments: inner }: TypeExpression): boolean => {
    if (module !== undefined || (TYPESCRIPT.has(name) && !isModel(name))) return false
    const isKeyword = SCALARS.has(name) || ['object', 'dynamic', '?'].includes(name)
    return (isKeyword || isModel(name) || isDotNetName(name)) && inner.every(isOurs)
  }
  const keep = (isKept: boolean, name: string, at: Place): boolean => {
    const hint = `Other targets may use it. ${whyForeign(name)}`
    if (!isKept)
      report({ code: 'mapping-skipped', message: `"${name}" is not .NET, and is skipped.`, hint, at })
    return isKept
  }
  const keepLine = (line: Line): boolean => {
    if (line.kind === 'annotation') return keep(isAttribute(line.annotation), line.annotation.name, line.at)
    const type = line.kind === 'type' ? line.target.type : line.type
    return keep(isOurs(type), type.name, line.at)
  }
  const rule = (given: Rule): Rule =>
    !given.type || keep(isOurs(given.type.type), given.type.type.name, given.type.at)
      ? given
      : { ...given, type: undefined }

  const { types, schemas } = mapping.global
  return {
    ...mapping,
    global: { ...emptyMapping().global, types: types.filter(keepLine), schemas: schemas.filter(keepLine) },
    paths: [],
    extensions: mapping.extensions.filter(keepLine),
    rules: mapping.rules.map(rule),
  }
}

function whyForeign(name: string): string {
  if (TYPESCRIPT.has(name))
    return `"${name}" is taken for TypeScript's type. For a .NET type of that name, add its namespace.`
  if (isDotNetName(name)) return 'Its module or one of its arguments is written for another language.'
  return 'In .NET a name starts with a capital, or with "global::".'
}

/** Java's packages and TSDoc's tags are in lower case. */
function isDotNetName(name: string): boolean {
  return /^(?:global::|(?![\p{Ll}{]))[^$]+$/u.test(name)
}

function isAttribute({ name, arguments: values }: Annotation): boolean {
  return isDotNetName(name) && !values.some(({ value }) => /^[@{]|\.class$/.test(value))
}
