export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** An own property or an item. No value of a document is `undefined`, so that means there is none. */
export function memberOf(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return /^(?:0|[1-9]\d*)$/.test(key) ? value[Number(key)] : undefined
  return isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined
}

export function isOpenApi(root: unknown): boolean {
  return isObject(root) && (root.openapi !== undefined || root.swagger !== undefined)
}
