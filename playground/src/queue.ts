import { createClient, isApiError, listOrders, placeOrder } from 'virtual:openapi/client'
import type { Order } from 'virtual:openapi/models'

const client = createClient()

export async function showQueue(list: HTMLElement): Promise<void> {
  const rows = (await listOrders(client)).map(({ order, readyAt }) => {
    const time = readyAt.toLocaleTimeString([], { timeStyle: 'short' })
    const text = `${order.quantity} × ${order.drink.replaceAll('_', ' ')} for ${order.name}, at ${time}`
    return Object.assign(document.createElement('li'), { textContent: text })
  })
  list.replaceChildren(...rows)
}

/** Gives what to tell the customer. */
export async function order(body: Order): Promise<string> {
  try {
    const { number } = await placeOrder(client, { body })
    return `Your number is ${number}.`
  } catch (error) {
    if (isApiError(error, 'placeOrder')) return error.body.reason
    throw error
  }
}
