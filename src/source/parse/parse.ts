import { likelyCause } from './causes.ts'
import { decode } from './encoding.ts'
import { type Flaw, Refusal } from './flaw.ts'
import { largeText, parseJson } from './json.ts'
import type { Parts } from './parts.ts'
import { type Survey, survey } from './survey.ts'
import { parseYaml } from './yaml.ts'
import { parseYamlInParts } from './yaml-parts.ts'

/** What some bytes hold. That of a small text is plain data, so that it can be stored. */
export interface Parsed extends Omit<Survey, 'keys'> {
  /** Absent if there is an error among the flaws. */
  syntax?: 'json' | 'yaml'
  value?: unknown
  flaws: Flaw[]
  spellings?: Record<string, string>
  /** YAML that bends the standard, so that its indentation may not show its structure. */
  isMended?: boolean
  /** Of large JSON, which is never stored: where some values end, by where they start. */
  ends?: ReadonlyMap<number, number>
  /** Of any large text: what its next version can use again. */
  parts?: Parts
}

/** The content decides between JSON and YAML. The name matters only for text in braces that is not JSON. */
export function parse(bytes: Buffer, isNamedYaml: boolean, earlier?: Parts): Parsed {
  const flaws: Flaw[] = []
  let text: Buffer | undefined
  try {
    const { utf8, warning } = decode(bytes)
    text = utf8
    if (warning) flaws.push(warning)
    const { found, warnings, ...document } = parseText(utf8, isNamedYaml, earlier)
    const { hasIdentifiers, survivesJson } = found
    return { ...document, flaws: flaws.concat(warnings), hasIdentifiers, survivesJson }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    flaws.push(text ? likelyCause(text.toString(), error.flaw) : error.flaw)
    return { flaws, hasIdentifiers: false, survivesJson: true }
  }
}

type Read = Pick<Parsed, 'syntax' | 'value' | 'spellings' | 'isMended' | 'ends' | 'parts'> & {
  warnings: Flaw[]
  found: Survey
}

function parseText(utf8: Buffer, isNamedYaml: boolean, earlier?: Parts): Read {
  const start = utf8.findIndex((byte) => byte > 32)
  const head = utf8.toString('latin1', start, start + 200)
  if (/^<[!?a-z]/i.test(head)) {
    throw new Refusal({
      code: 'markup-page',
      message: 'This is an HTML or XML page, not JSON or YAML.',
      hint: 'Use the raw description, such as /openapi.json, not a page that shows it or asks for a login.',
    })
  }
  if (!/^(?:[{[]|\/[/*])/.test(head)) return asYaml(utf8, earlier)
  try {
    return { syntax: 'json', ...parseJson(utf8, earlier) }
  } catch (error) {
    // YAML would take many a typo in JSON for a string, so only a file that claims to be YAML is read as that.
    // What starts like a comment is YAML only if it is a key, such as the path "/*".
    if (!(head.startsWith('/') ? /^\S+[ \t]*:\s/.test(head) : isNamedYaml)) throw error
    try {
      return asYaml(utf8)
    } catch (yamlError) {
      throw !isNamedYaml || /^\{\s*"/.test(head) ? error : yamlError
    }
  }
}

function asYaml(utf8: Buffer, earlier?: Parts): Read {
  const large = utf8.length > largeText ? parseYamlInParts(utf8, undefined, earlier) : undefined
  const { value, warnings, spellings, isMended } = large ?? parseYaml(utf8.toString())
  // Its strings are slices of the text. Each model that outlives an edit would keep its version of that alive.
  const own = large || utf8.length < 2 ** 16 ? value : structuredClone(value)
  return {
    syntax: 'yaml',
    value: own,
    warnings,
    spellings,
    isMended,
    parts: large?.parts,
    found: survey(own, !!large),
  }
}
