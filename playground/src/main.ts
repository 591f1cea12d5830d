import { Drink, Extra, Size } from 'virtual:openapi/models'
import { OrderSchema } from 'virtual:openapi/schemas'
import { order, showQueue, showSpecial } from './bar.ts'
import { draft } from './draft.ts'
import { choices, entry, submit } from './fields.ts'

const find = (id: string): HTMLElement => document.getElementById(id) as HTMLElement
const form = find('order')

function validate(): void {
  const { success, data, error } = OrderSchema.safeParse(draft)
  for (const message of form.querySelectorAll('.message')) {
    const issue = error?.issues.find(({ path }) => message.id === `${String(path[0])}-message`)
    message.textContent = issue?.message ?? ''
  }
  find('verdict').className = success ? 'valid' : 'invalid'
  find('status').textContent = success ? 'valid' : 'invalid'
  find('value').textContent = JSON.stringify(data ?? draft, null, 2)
}

form.replaceChildren(
  choices('drink', 'Drink', 'radio', Drink),
  choices('size', 'Size', 'radio', Size),
  choices('extras', 'Extras', 'checkbox', Extra),
  entry('quantity', 'Cups', 'number'),
  entry('name', 'Name', 'text'),
  entry('email', 'Email', 'email'),
  submit('Place order'),
)
form.oninput = validate
form.onsubmit = async (event) => {
  event.preventDefault()
  const { data } = OrderSchema.safeParse(draft)
  find('answer').textContent = data ? await order(data) : 'Mend the marked fields first.'
}
validate()
const stops = [showQueue(find('queue')), showSpecial(find('special'))]

// When a generated module changes, this one runs again and the page stays.
import.meta.hot?.accept()
import.meta.hot?.dispose(() => {
  for (const stop of stops) stop()
})
