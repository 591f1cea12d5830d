import type { Report } from '../../../diagnostics/types.ts'
import type { Api, Model } from '../../../model/api.ts'
import type { Schema } from '../../../model/schema.ts'
import { mapApi, mapChildren, type Role } from '../../../model/traverse/copy.ts'
import { conditionalNames } from '../../../model/traverse/walk.ts'
import { capitalize, words } from '../../naming.ts'
import { type Claim, settleClaims } from './name-clashes.ts'
import { rewrite } from './rewrite.ts'

/** The subschemas that shape a value. The others only judge it, as it is on the wire. */
const STRUCTURE: ReadonlySet<Role> = new Set(['property', 'item', 'value', 'conjunct', 'member'])

/** `property-names: camel`. Gives each schema the `derivedNames` of the properties that it mentions. */
export function withCamelCase(given: Api, report: Report): Api {
  const keys = new Map<string, string>()
  const keyOf = (name: string): string => {
    if (!keys.has(name)) keys.set(name, propertyKey(name))
    return keys.get(name) as string
  }
  const api = rewrite(given, (schema) => withDeclaredTag(schema, given))

  const claims = new Map<Schema, Claim[]>()
  const collect = (schema: Schema): Schema => {
    claims.set(schema, claimsOf(schema, keyOf))
    return mapChildren(schema, (inner, role) =>
      STRUCTURE.has(role) || inner === schema.contentSchema ? collect(inner) : inner,
    )
  }
  mapApi(api, collect)

  const withdrawn = settleClaims(claims, api, report)
  return rewrite(api, (schema, original) => {
    const granted = claims
      .get(original)
      ?.filter((claim) => claim.isDerived && claim.key !== claim.name && !withdrawn.has(claim))
    return granted?.length ? { ...schema, derivedNames: granted.map(({ name, key }) => [name, key]) } : schema
  })
}

/**
 * `first_name`, `First-Name` and `FIRST_NAME` are `firstName`. A mark that carries meaning stays: `_links`,
 * `@odata.type`, `+1` and `__proto__` are left as they are.
 */
export function propertyKey(name: string): string {
  const [, marks = '', rest = ''] = /^([_$]*)([\p{L}\p{Nd}].*)$/su.exec(name) ?? []
  if (!/\p{L}/u.test(rest) || /^__.*__$/s.test(name)) return name
  const [first = '', ...others] = words(rest === rest.toUpperCase() ? rest.toLowerCase() : rest)
  // Of the leading capitals, the last may start the next word: `HTTPStatus`, but not `URLs` or `IPv6`.
  const start = first.replace(/^\p{Lu}+?(?=\p{Lu}(?!s(?!\p{Ll})|v\d)\p{Ll}|\P{Lu}|$)/u, (capitals) =>
    capitals.toLowerCase(),
  )
  return marks + start + others.map(capitalize).join('')
}

function claimsOf(owner: Schema, keyOf: (name: string) => string): Claim[] {
  const { properties = [], required = [], excluded = [], discriminator, mappedType, enum: listed } = owner
  const claims = new Map<string, Claim>()
  // The keys of a listed object are a part of an enum value, and those of `Page<Pet>` are the user's.
  const isFixed =
    listed !== undefined || (mappedType?.type.module !== undefined && mappedType.type.arguments.length > 0)
  const add = (name: string, rename?: string, at = owner.at): void => {
    if (claims.has(name)) return
    const given = rename ?? (isFixed ? name : undefined)
    claims.set(name, { name, key: given ?? keyOf(name), isDerived: given === undefined, at })
  }
  for (const { name, rename, schema } of properties) add(name, rename, schema.at)
  // The wire may still hold these.
  for (const name of excluded) add(name, name)
  for (const name of [...required, ...conditionalNames([owner])]) add(name)
  if (discriminator) add(discriminator.property)
  return [...claims.values()]
}

/** Only a declared property is converted, so a union declares its tag where a member fails to. */
function withDeclaredTag(schema: Schema, { models }: Api): Schema {
  const { at, discriminator, oneOf, anyOf, properties = [] } = schema
  const name = discriminator?.property
  if (name === undefined || !(oneOf ?? anyOf) || propertyKey(name) === name) return schema
  const declares = (each: Schema): boolean =>
    !!(
      each.properties?.some((property) => property.name === name) ||
      each.required?.includes(name) ||
      (each.ref !== undefined && declares((models.get(each.ref) as Model).schema)) ||
      each.allOf?.some(declares) ||
      (each.oneOf ?? each.anyOf)?.every(declares)
    )
  if (declares(schema)) return schema
  return { ...schema, properties: [...properties, { name, schema: schema.additionalProperties ?? { at } }] }
}
