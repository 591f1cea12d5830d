import { OrderSchema, ReceiptSchema } from 'virtual:openapi/schemas'
import { bar } from './bar.ts'

/** Answers a request to `/api/orders` with a status and a wire value. */
export async function answer(method: string, json: string): Promise<[number, unknown]> {
  if (method === 'GET') return [200, ReceiptSchema.array().encode(await bar.listOrders())]
  const { data, error } = OrderSchema.safeParse(JSON.parse(json))
  if (error) return [422, { reason: error.issues.map(({ message }) => message).join(' ') }]
  return [201, ReceiptSchema.encode(await bar.placeOrder({ body: data }))]
}
