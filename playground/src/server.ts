import type { Receipt } from 'virtual:openapi/models'
import { createHandler } from 'virtual:openapi/server'

const SECONDS_PER_CUP = 45
const queue: Receipt[] = []

/** The back end of the orders. Routing, validation and the conversion of dates are generated. */
export const handle = createHandler(
  {
    async listOrders() {
      return queue
    },
    async placeOrder({ body: order }, context) {
      if (order.drink === 'espresso' && order.size === 'large') {
        return context.fail(422, { reason: 'No espresso is that large.' })
      }
      const start = Math.max(Date.now(), queue.at(-1)?.readyAt.getTime() ?? 0)
      const readyAt = new Date(start + order.quantity * SECONDS_PER_CUP * 1000)
      const receipt = { number: queue.length + 1, readyAt, order }
      queue.push(receipt)
      return receipt
    },
  },
  { basePath: '/api' },
)
