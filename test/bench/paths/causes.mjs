// The known differences, as docs/guides/from-openapi-typescript.md lists them. Each is recognised in the description itself.

const isObject = (value) => typeof value === 'object' && value !== null
const listed = (value) => (Array.isArray(value) ? value : [])
const typesOf = ({ type }) => [type ?? []].flat().map((each) => (each === 'integer' ? 'number' : each))
const typeOfValue = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value)
const hasKeys = (value) => isObject(value) && Object.keys(value).length > 0
const choicesOf = ({ oneOf, anyOf }) => [...listed(oneOf), ...listed(anyOf)]
const membersOf = (schema) => [...listed(schema.allOf), ...choicesOf(schema)]

// `follow` gives what a reference leads to, and any other node as it is.
// `selfTagged` has the members of tagged unions that list their own tags.
const CAUSES = {
  'a `$ref` to the wrong kind of component': ({ schema, responses }) =>
    /^#\/components\/responses\/[^/]+$/.test(schema?.$ref) ||
    Object.values(responses ?? {}).some((each) => /^#\/components\/schemas\//.test(each?.$ref)),
  'parts that list different values': (node, follow) => {
    const all = listed(node.allOf).flatMap((each) => Object.entries(follow(each).properties ?? {}))
    const lists = all
      .map(([name, each]) => [name, follow(each)])
      .filter(([, each]) => Array.isArray(each.enum))
    return lists.some(([name, a]) =>
      lists.some(([other, b]) => name === other && !a.enum.some((value) => b.enum.includes(value))),
    )
  },
  '`nullable` beside a `$ref` or in a member': (node) =>
    (node.$ref && node.nullable === true) ||
    membersOf(node).some((each) => each.nullable && (node.allOf || !each.type)),
  'an `enum` of objects': (node) => listed(node.enum).some(isObject),
  'an `enum` value of another type': (node) =>
    typesOf(node).length > 0 &&
    listed(node.enum).some((value) => !typesOf(node).includes(typeOfValue(value)) && value !== null),
  'a `$ref` to a property': (node) => typeof node.$ref === 'string' && /\/properties\/[^/]+$/.test(node.$ref),
  'parts that ask for different types': (node, follow) => {
    const parts = [node, ...membersOf(node)].map(follow)
    const items = parts.flatMap(({ properties = {} }) => Object.entries(properties))
    const differ = (schemas) =>
      new Set(schemas.flatMap((each) => (each?.type ? `${typesOf(each)}` : []))).size > 1
    const namesakes = (name) => items.flatMap(([key, each]) => (key === name ? follow(each) : []))
    if (!node.allOf) return !!node.type && differ(parts)
    return (
      differ(parts) ||
      items.some(
        ([name]) => differ(namesakes(name)) || differ(namesakes(name).map((each) => follow(each.items))),
      )
    )
  },
  'a tag that the model lists itself': (node, _, selfTagged) => selfTagged.has(node),
  '`properties` beside a typed `additionalProperties`': (node) =>
    hasKeys(node.properties) && hasKeys(node.additionalProperties),
  'a closed object without properties': (node) =>
    node.additionalProperties === false && !hasKeys(node.properties) && !membersOf(node).length,
  '`required` in a part that declares no property': (node) =>
    listed(node.required).some((name) => !node.properties?.[name]) &&
    (!hasKeys(node.properties) || membersOf(node).length > 0),
  'keywords without their `type`': (node) =>
    (isObject(node.items) && !typesOf(node).includes('array')) ||
    (!node.type && typeof node.format === 'string'),
  'a response header `Content-Type`': ({ headers }) =>
    Object.keys(headers ?? {}).some((name) => /^content-type$/i.test(name)),
  '`anyOf` beside other keywords': (node) =>
    Array.isArray(node.anyOf) && (hasKeys(node.properties) || !!node.allOf),
  'an heir of a model with a discriminator': (node, follow) =>
    listed(node.allOf).some((each) => follow(each).discriminator),
}

/** Gives a function that finds the nearest known difference which a part of this description holds or refers to. */
export function causeFinder(document) {
  function follow(node) {
    if (typeof node?.$ref !== 'string') return node ?? {}
    const keys = decodeURIComponent(node.$ref).split('/').slice(1)
    return (
      keys.reduce((parent, key) => parent?.[key.replaceAll('~1', '/').replaceAll('~0', '~')], document) ?? {}
    )
  }

  function* nodesFrom(start) {
    const nodes = new Set([start])
    for (const node of nodes) {
      yield node
      nodes.add(follow(node))
      for (const [key, value] of Object.entries(node)) {
        if (!isObject(value) || /^(?:examples?|enum|x-.*)$/.test(key)) continue
        // A map of properties is no schema, though its keys may look like keywords.
        for (const inner of key === 'properties' ? Object.values(value).filter(isObject) : [value])
          nodes.add(inner)
      }
    }
  }

  const selfTagged = new Set()
  for (const node of nodesFrom(document)) {
    const members = node.discriminator ? choicesOf(node).map(follow) : []
    for (const member of members) {
      const parts = [member, ...listed(member.allOf).map(follow)]
      const tags = parts.map(({ properties }) => follow(properties?.[node.discriminator.propertyName]))
      if (tags.some((tag) => tag.enum ?? tag.const)) selfTagged.add(member)
    }
  }
  return (start) => {
    for (const node of nodesFrom(start))
      for (const [cause, holds] of Object.entries(CAUSES)) if (holds(node, follow, selfTagged)) return cause
    return 'unexplained'
  }
}
