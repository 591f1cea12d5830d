import { createClient, isApiError } from 'virtual:openapi/client'
import type { Order } from 'virtual:openapi/models'
import { getSpecialQuery, listOrdersKey, listOrdersQuery, placeOrderMutation } from 'virtual:openapi/queries'
import { MutationObserver, QueryClient, QueryObserver } from '@tanstack/query-core'

// Without a framework, observers stand in for `useQuery` and `useMutation`. They take the same options.
const client = createClient()
const cache = new QueryClient()

/** Keeps the list up to date, until the function that it gives is called. */
export function showQueue(list: HTMLElement): () => void {
  return new QueryObserver(cache, listOrdersQuery(client)).subscribe(({ data = [] }) => {
    const rows = data.map(({ order, readyAt }) => {
      const time = readyAt.toLocaleTimeString([], { timeStyle: 'short' })
      const text = `${order.quantity} × ${order.drink.replaceAll('_', ' ')} for ${order.name}, at ${time}`
      return Object.assign(document.createElement('li'), { textContent: text })
    })
    list.replaceChildren(...rows)
  })
}

export function showSpecial(line: HTMLElement): () => void {
  const options = { ...getSpecialQuery(client), refetchInterval: 1000 }
  return new QueryObserver(cache, options).subscribe(({ data }) => {
    if (data) line.textContent = `${data.name}, for €${data.price}`
  })
}

const placing = new MutationObserver(cache, {
  ...placeOrderMutation(client),
  onSuccess: () => cache.invalidateQueries({ queryKey: listOrdersKey() }),
})

/** Gives what to tell the customer. */
export async function order(body: Order): Promise<string> {
  try {
    const { number } = await placing.mutate({ body })
    return `Your number is ${number}.`
  } catch (error) {
    if (isApiError(error, 'placeOrder')) return error.body.reason
    throw error
  }
}
