import type { Place } from '../../diagnostics/place.ts'
import { listOf, show } from '../../diagnostics/show.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Node } from '../types.ts'
import { isObject, isOpenApi, memberOf } from '../values.ts'
import { compileQuery, type Query } from './query.ts'

export interface Action {
  version: '1.0' | '1.1'
  target: Query
  removes: boolean
  update: Node | undefined
  copy: Query | undefined
}

const kinds = {
  text: (value: unknown) => typeof value === 'string',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'an object': isObject,
  'a list': Array.isArray,
  anything: () => true,
}

/** One of the specification's objects. */
interface Form {
  name: string
  keys: Record<string, keyof typeof kinds>
  required: string[]
  example: string
}

const overlayForm: Form = {
  name: 'An overlay',
  keys: { overlay: 'anything', info: 'an object', extends: 'text', actions: 'a list' },
  required: ['overlay', 'info', 'actions'],
  example:
    "{ overlay: 1.1.0, info: { title: Fixes, version: '1' }, actions: [{ target: $.servers, remove: true }] }",
}
const infoForm: Form = {
  name: 'The "info" of an overlay',
  keys: { title: 'text', version: 'text', description: 'text' },
  required: ['title', 'version'],
  example: "{ title: Fixes, version: '1' }",
}
const actionForm: Form = {
  name: 'An action',
  keys: { target: 'text', description: 'text', update: 'anything', copy: 'text', remove: 'true or false' },
  required: ['target'],
  example: '{ target: $.info, update: { title: Shop } }',
}

type Refuse = (at: Place, message: string, hint: string) => void

/** The actions of an overlay document. They are incomplete if anything is reported. */
export function readActions(root: Node, report: Report): Action[] {
  const refuse: Refuse = (at, message, hint) => report({ code: 'overlay-invalid', message, hint, at })
  if (isOpenApi(root.value)) {
    refuse(root.at, 'This is an API description, not an overlay.', 'Give it as the input.')
    return []
  }
  const { overlay, info, actions } = fieldsOf(root, overlayForm, refuse)
  const version = overlay && versionOf(overlay, refuse)
  if (info) fieldsOf(info, infoForm, refuse)
  if (!actions) return []
  const items = actions.value as unknown[]
  if (items.length === 0)
    refuse(actions.at, 'An overlay needs at least one action.', `For example: ${actionForm.example}.`)

  const seen = new Set<string>()
  return items.flatMap((value, index) => {
    const at = actions.at.child(index)
    const { target, update, copy, remove } = fieldsOf({ value, at }, actionForm, refuse)
    const json = JSON.stringify(value)
    if (seen.has(json))
      refuse(at, 'This action repeats an earlier one.', 'Remove it, or give it a "description" of its own.')
    seen.add(json)
    const removes = remove?.value === true
    if (copy && version === '1.0') refuse(copy.at, 'Overlay 1.0 has no "copy".', 'Write "overlay: 1.1.0".')
    if (copy && update && !removes)
      refuse(copy.at, 'An action cannot have both "update" and "copy".', 'Make two actions of it.')
    const [query, source] = [target, copy].map(
      (node) => node && compileQuery(node.value as string, node.at, report),
    )
    return query && version ? [{ version, target: query, removes, update, copy: source }] : []
  })
}

function versionOf({ value, at }: Node, refuse: Refuse): Action['version'] | undefined {
  const version = typeof value === 'string' ? /^(1\.[01])\.\d+$/.exec(value)?.[1] : undefined
  if (!version)
    refuse(at, `The overlay's version must be 1.0.x or 1.1.x, not ${show(value)}.`, 'Write "overlay: 1.1.0".')
  return version as Action['version'] | undefined
}

/** The members that fit the form. The others are refused. */
function fieldsOf({ value, at }: Node, form: Form, refuse: Refuse): Partial<Record<string, Node>> {
  const example = `For example: ${form.example}.`
  if (!isObject(value)) {
    refuse(at, `${form.name} must be an object, not ${show(value)}.`, example)
    return {}
  }
  const missing = form.required.filter((key) => !Object.hasOwn(value, key)).map((key) => `"${key}"`)
  if (missing.length > 0) refuse(at, `${form.name} needs ${listOf(missing)}.`, example)

  const fields: Record<string, Node> = {}
  const known = Object.keys(form.keys)
  for (const [key, member] of Object.entries(value)) {
    if (key.startsWith('x-')) continue
    const kind = memberOf(form.keys, key) as keyof typeof kinds | undefined
    if (!kind) {
      const hint = didYouMean(key, known) ?? `Its keys are ${listOf(known)}. Check the indentation.`
      refuse(at.child(key), `${form.name} has no key "${key}".`, hint)
    } else if (!kinds[kind](member)) {
      const hint = kind === 'text' && typeof member === 'number' ? 'Put quotes round it.' : example
      refuse(at.child(key), `"${key}" must be ${kind}, not ${show(member)}.`, hint)
    } else fields[key] = { value: member, at: at.child(key) }
  }
  return fields
}
