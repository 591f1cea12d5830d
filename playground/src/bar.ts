import type { OrdersApi } from 'virtual:openapi/api'
import type { Receipt } from 'virtual:openapi/models'

const SECONDS_PER_CUP = 45
const queue: Receipt[] = []

/** The server's side of the generated interface. */
export const bar: OrdersApi = {
  async listOrders() {
    return queue
  },
  async placeOrder({ body: order }) {
    const start = Math.max(Date.now(), queue.at(-1)?.readyAt.getTime() ?? 0)
    const readyAt = new Date(start + order.quantity * SECONDS_PER_CUP * 1000)
    const receipt = { number: queue.length + 1, readyAt, order }
    queue.push(receipt)
    return receipt
  },
}
