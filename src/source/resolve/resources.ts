import type { Place } from '../../diagnostics/place.ts'
import type { Node } from '../types.ts'
import { isObject, isOpenApi } from '../values.ts'

/** What the fragment of a reference is looked up in: a file, or a schema that has an `$id`. */
export interface Resource {
  node: Node
  /** Its `$id` or `$self`, made absolute. */
  uri?: string
  parent?: Resource
  anchors?: Map<string, Node>
}

/** Keywords whose values are instances, in which `$id` is a property like any other. */
const dataKeywords = new Set(['const', 'default', 'enum', 'example', 'examples', 'x-example', 'x-examples'])
/** Keywords whose keys are names, so that `default` there is no keyword. */
const nameKeywords = new Set([
  '$defs',
  'definitions',
  'dependencies',
  'dependentSchemas',
  'patternProperties',
  'properties',
  'responses',
  'schemas',
])

export function usesDraft4Ids(root: unknown): boolean {
  if (!isObject(root) || isOpenApi(root)) return false
  return typeof root.$schema === 'string' && /draft-0[5-7]|draft\//.test(root.$schema)
    ? false
    : typeof root.id === 'string' || (typeof root.$schema === 'string' && /draft-0[34]/.test(root.$schema))
}

/** The address that a description gives itself, since OpenAPI 3.2. It does for the file what `$id` does for a schema. */
export function selfOf(root: unknown): string | undefined {
  return isObject(root) && isOpenApi(root) && typeof root.$self === 'string'
    ? root.$self.split('#')[0]
    : undefined
}

export function absoluteUri(reference: string, base: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined
}

/** Fills in the `$id` and the anchors of `whole`, and finds the resources inside it. */
export function findResources(whole: Resource, fileUri: string): Map<unknown, Resource> {
  const root = whole.node.value
  const resources = new Map([[root, whole]])
  const isDraft4 = usesDraft4Ids(root)
  const refHidesSiblings =
    isObject(root) && typeof root.$schema === 'string' && root.$schema.includes('draft-0')

  function enter(value: Record<string, unknown>, at: Place, outer: Resource): Resource {
    const isHidden = refHidesSiblings && value !== root && typeof value.$ref === 'string'
    const id = isHidden ? undefined : (value.$id ?? (isDraft4 ? value.id : undefined))
    const [address, fragment] = typeof id === 'string' ? id.split('#') : []
    const uri = address ? absoluteUri(address, outer.uri ?? fileUri) : undefined
    let resource = outer
    if (uri && value === root) whole.uri = uri
    // "file.json#/definitions/a", which some generators write, tells where a schema is and starts nothing.
    else if (uri && !fragment?.startsWith('/') && !(fragment && uri === outer.uri)) {
      resource = { node: { value, at }, uri, parent: outer }
      resources.set(value, resource)
    }
    for (const name of [fragment, value.$anchor, value.$dynamicAnchor]) {
      if (typeof name !== 'string' || name === '' || resource.anchors?.has(name)) continue
      resource.anchors = (resource.anchors ?? new Map()).set(name, { value, at })
    }
    return resource
  }

  function visit(value: object, at: Place, outer: Resource, holdsNames: boolean): void {
    const resource = isObject(value) && !holdsNames ? enter(value, at, outer) : outer
    for (const [key, child] of Object.entries(value)) {
      if (typeof child !== 'object' || child === null || (!holdsNames && dataKeywords.has(key))) continue
      visit(child, at.child(key), resource, !holdsNames && nameKeywords.has(key))
    }
  }

  if (typeof root === 'object' && root !== null) visit(root, whole.node.at, whole, false)
  return resources
}
