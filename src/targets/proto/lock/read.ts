import type { Code } from '../../../diagnostics/codes.ts'
import { Place } from '../../../diagnostics/place.ts'
import type { Problem, Report } from '../../../diagnostics/types.ts'
import { parse } from '../../../source/parse/parse.ts'
import { isObject } from '../../../source/values.ts'
import {
  type Entries,
  type Entry,
  emptyLock,
  isFieldNumber,
  LOCK_VERSION,
  type Lock,
  SECTIONS,
} from './lock.ts'

const MEND = 'Mend it, or restore it from version control. Without it, all numbers are given out anew.'
const MERGE = 'Keep the numbers that have been released, delete the other lines, and generate again.'

/** A lock that is damaged is an error: guessing would change numbers. */
export function readLock(file: string, bytes: Buffer, report: Report): Lock {
  const lock = emptyLock()
  function refuse(
    at: Problem['at'] | string[],
    message: string,
    hint = MEND,
    code: Code = 'proto-lock-invalid',
  ): Lock {
    report({ code, message, hint, at: Array.isArray(at) ? Place.of(file, at) : at })
    return lock
  }

  const conflict = bytes
    .toString()
    .split('\n')
    .findIndex((line) => line.startsWith('<<<<<<<'))
  if (conflict >= 0) {
    return refuse({ file, line: conflict + 1, column: 1 }, 'The proto lock has a merge conflict.', MERGE)
  }
  const {
    value: data,
    flaws: [flaw],
  } = parse(bytes, false)
  if (flaw) {
    const at = Array.isArray(flaw.at) ? Place.of(file, flaw.at) : { file, ...flaw.at }
    return refuse(at, `The proto lock is damaged. ${flaw.message}`)
  }
  if (!isObject(data) || !Number.isInteger(data.version) || Number(data.version) < 1) {
    return refuse(['version'], 'The proto lock has no valid "version".')
  }
  if (data.version !== LOCK_VERSION) {
    const message = 'A newer version of unplugin-openapi-models wrote this proto lock.'
    return refuse(['version'], message, 'Upgrade the package.', 'proto-lock-unsupported')
  }
  for (const key of Object.keys(data)) {
    if (!['version', ...SECTIONS].includes(key)) refuse([key], `The proto lock has no key "${key}".`)
  }

  for (const section of SECTIONS) {
    const types = data[section]
    if (!isObject(types)) return refuse([section], `"${section}" must be an object.`)
    for (const [type, written] of Object.entries(types)) {
      if (!isObject(written)) return refuse([section, type], `"${type}" must be an object.`)
      const entries: Entries = new Map()
      const holders = new Map<number, string>()
      for (const [key, value] of Object.entries(written)) {
        const entry = section === 'enums' ? valueEntry(value) : fieldEntry(value)
        const holder = entry && holders.get(entry.number)
        if (!entry) refuse([section, type, key], `"${key}" of ${type} has no valid number.`)
        else if (holder !== undefined) {
          const message = `"${holder}" and "${key}" of ${type} both have the number ${entry.number}.`
          refuse([section, type, key], message, MERGE)
        } else {
          holders.set(entry.number, key)
          entries.set(key, entry)
        }
      }
      lock[section].set(type, entries)
    }
  }
  return lock
}

const isInt32 = (value: unknown): value is number => typeof value === 'number' && (value | 0) === value

function valueEntry(number: unknown): Entry | undefined {
  return isInt32(number) ? { number } : undefined
}

/** A number alone is taken too, so that a lock is quickly written for messages that exist already. */
function fieldEntry(value: unknown): Entry | undefined {
  const { number, type } = isObject(value) ? value : { number: value, type: undefined }
  const isValid = isInt32(number) && isFieldNumber(number) && (type === undefined || typeof type === 'string')
  return isValid ? { number, type } : undefined
}
