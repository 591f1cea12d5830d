import type { Order } from 'virtual:openapi/models'
import { draft } from './draft.ts'

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties)
  node.append(...children)
  return node
}

function message(name: string): HTMLElement {
  return element('p', { id: `${name}-message`, className: 'message', ariaLive: 'polite' })
}

/** A button for each value of a generated enum. */
export function choices(name: keyof Order, title: string, type: 'radio' | 'checkbox', values: object): Node {
  const inputs = Object.values(values).map((value) =>
    element('input', { type, name, value, checked: [draft[name]].flat().includes(value) }),
  )
  function oninput(): void {
    const chosen = inputs.filter((input) => input.checked).map((input) => input.value)
    draft[name] = type === 'radio' ? chosen[0] : chosen
  }
  const labels = inputs.map((input) =>
    element('label', { className: 'choice' }, input, input.value.replaceAll('_', ' ')),
  )
  return element('fieldset', { oninput }, element('legend', {}, title), ...labels, message(name))
}

export function submit(title: string): Node {
  return element(
    'div',
    { className: 'submit' },
    element('button', {}, title),
    element('output', { id: 'answer' }),
  )
}

export function entry(name: keyof Order, title: string, type: 'text' | 'email' | 'number'): Node {
  const input = element('input', { type, name, value: String(draft[name] ?? '') })
  input.oninput = () => {
    draft[name] = type === 'number' ? input.valueAsNumber : input.value
  }
  return element('div', { className: `entry ${type}` }, element('label', {}, title, input), message(name))
}
