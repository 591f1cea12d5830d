import type Handlebars from 'handlebars'
import { PRINTERS } from './check.ts'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

function print(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  return String(value ?? '')
}

/** Each half of a surrogate pair gets a number of its own. */
function escapeHtml(text: string): string {
  // Text comes escaped for a C# literal, where `\&quot;` would not compile.
  const unquoted = text.replace(/\\[\\"]/g, (pair) => (pair.endsWith('"') ? '"' : pair))
  return unquoted.replace(/[&<>"\u00a0-\uffff]/g, (unit) => ENTITIES[unit] ?? `&#${unit.charCodeAt(0)};`)
}

/** Makes an environment print, escape and test values as Handlebars.Net 2 does. */
export function imitateDotNet(handlebars: typeof Handlebars): void {
  handlebars.registerHelper(PRINTERS.plain, print)
  handlebars.registerHelper(PRINTERS.escaped, (value) => escapeHtml(print(value)))
  // JavaScript enters these blocks for 0, and a section for empty text too.
  for (const name of ['with', 'blockHelperMissing']) {
    const helper = handlebars.helpers[name] as Handlebars.HelperDelegate
    handlebars.registerHelper(name, function (this: unknown, value, options) {
      return helper.call(this, value || false, options)
    })
  }
}
