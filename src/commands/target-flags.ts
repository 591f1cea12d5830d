import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Surroundings } from '../engine/options/resolve.ts'
import type { Options } from '../engine/types.ts'
import type { Conflict, Flag, Invocation } from './command.ts'

/** The key of `global` in a modifier file that each switch sets. */
const keys = {
  modern: 'modern',
  records: 'records',
  'system-text-json': 'systemTextJson',
  'swashbuckle-attributes': 'swashbuckleAttributes',
  proto: 'proto',
}

const NAMESPACE = /^[\p{L}_][\p{L}\p{Nd}_]*(?:\.[\p{L}_][\p{L}\p{Nd}_]*)*$/u
const DOT_NET = ['csharp', 'fsharp', 'proto']
/** They are there for Jsome's sake, but work with every target. */
const JSOME_SPELLINGS = ['-y', '--yes', '-s', '--schema-dir', '--config', '--output']
const DOT_NET_KEY = new RegExp(
  `(?:^|[{,])[ \\t]*["']?(?:namespace|${Object.values(keys).join('|')})["']?[ \\t]*:`,
  'm',
)

const isTemplateFile = (value: string): boolean => /\.hbs$/i.test(value)

/** The flags that choose a language and shape its code. */
export const targetFlags: Record<string, Flag> = {
  target: { value: 'name', option: 'target', about: 'typescript (default), java, csharp, fsharp or proto' },
  'template-dir': {
    short: 't',
    value: 'folder',
    option: 'templates',
    about: 'Its .hbs files replace or add to the built-in templates',
  },
  templates: {
    value: 'file…',
    isList: true,
    takesAlso: isTemplateFile,
    isJsome: true,
    about: 'Render only these templates; a folder is the same as --template-dir',
  },
  namespace: { short: 'n', value: 'name', isJsome: true, about: 'The namespace, unless the mapping has one' },
  modern: { short: 'm', isJsome: true, about: 'C#: nullable types and the "required" keyword' },
  records: { isJsome: true, about: 'C#: records in place of classes' },
  'system-text-json': { isJsome: true, about: 'C#: System.Text.Json in place of Newtonsoft.Json' },
  'swashbuckle-attributes': { isJsome: true, about: "C#: Swashbuckle's attributes" },
  proto: { isJsome: true, about: 'C# and F#: proto files too' },
}

function read({ switches, values }: Invocation) {
  const templates = values.get('templates') ?? []
  const [namespaces = [], chosen] = [values.get('namespace'), templates.filter(isTemplateFile)]
  const given = Object.entries(keys).filter(([flag]) => switches.has(flag))
  return {
    namespace: namespaces[0],
    chosen,
    folders: templates.filter((value) => !isTemplateFile(value)),
    global: Object.fromEntries(given.map(([, key]) => [key, true])),
    /** The first flag that only .NET has a use for. */
    dotNetFlag: given[0]?.[0] ?? (namespaces.length ? 'namespace' : chosen.length ? 'templates' : undefined),
  }
}

export function targetConflict(invocation: Invocation): Conflict | undefined {
  const { namespace, folders, dotNetFlag } = read(invocation)
  const { target, templates } = invocation.options
  if (namespace !== undefined && !NAMESPACE.test(namespace)) {
    const hint = 'Give names with dots between them, as in "Shop.Api".'
    return { flag: 'namespace', message: `"${namespace}" is not a namespace.`, hint }
  }
  if (new Set([...folders, ...(templates ? [templates] : [])]).size > 1) {
    const hint = `Name one folder. If "${folders.at(-1)}" is a template, add ".hbs".`
    return { flag: 'templates', message: 'There are two folders of templates.', hint }
  }
  if (!dotNetFlag || !target || DOT_NET.includes(target)) return undefined
  const what = dotNetFlag === 'templates' ? '--templates with files' : `--${dotNetFlag}`
  const hint = 'Leave it out, or use --target csharp.'
  return { flag: dotNetFlag, message: `${what} has no meaning for the target "${target}".`, hint }
}

/** What the flags tell the engine. One that only .NET has a use for makes C# the default, as it is to Jsome. */
export function withTargetFlags(invocation: Invocation): { options: Options; host: Surroundings } {
  const { namespace, chosen, folders, global, dotNetFlag } = read(invocation)
  const options = { ...invocation.options, ...(folders[0] && { templates: folders[0] }) }
  if (!dotNetFlag) return { options, host: {} }
  const mapping = [options.mapping ?? [], Object.keys(global).length ? { global } : []].flat()
  return {
    options: { target: 'csharp', ...options, mapping },
    host: { namespace, chosenTemplates: chosen.length ? chosen : undefined },
  }
}

/** What to tell a user who gets TypeScript by default, and seems to expect Jsome's C#. */
export function jsomeHint(invocation: Invocation): string | undefined {
  const { target, dts, modules, split, name, mapping = [], root = '.' } = invocation.options
  if (target || dts || modules || split || name || read(invocation).dotNetFlag) return undefined
  const isJsome =
    JSOME_SPELLINGS.some((spelling) => invocation.spellings.has(spelling)) ||
    [mapping].flat().some((file) => typeof file === 'string' && hasDotNetKey(resolve(root, file)))
  if (!isJsome) return undefined
  return 'The output is TypeScript. For C#, as from Jsome, add --target csharp; --target typescript hides this line.'
}

/** By its text alone, since a run that finds all in the cache loads no parser. */
function hasDotNetKey(file: string): boolean {
  try {
    return DOT_NET_KEY.test(readFileSync(file, 'utf8'))
  } catch {
    // The run reports it.
    return false
  }
}
