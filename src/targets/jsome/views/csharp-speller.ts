import type { Annotation } from '../../../mapping/types.ts'
import type { TypeExpression } from '../../../model/schema.ts'
import { compare } from '../../naming.ts'
import { COLLECTIONS, NAMESPACE_OF, SCALARS, type Scalar } from '../builtins.ts'
import type { Declared, Member, Project, TypeRef } from '../types.ts'

/** Spells types as one C# file has to, and remembers the namespaces that it needs. */
export class CSharpSpeller {
  readonly project: Project
  readonly #hides: (name: string) => boolean
  readonly #usings = new Set<string>()

  /** `hides` tells the names that mean something else in this file, such as those of a class's members. */
  constructor(project: Project, hides: (name: string) => boolean = () => false) {
    this.project = project
    this.#hides = hides
  }

  get usings(): string[] {
    const rank = (name: string): number => Number(!/^System\b/.test(name))
    return [...this.#usings].sort((a, b) => rank(a) - rank(b) || compare(a, b))
  }

  using(namespace: string): void {
    this.#usings.add(namespace)
  }

  /** A type of the framework: by its short name, unless a model or a part of the namespace has that. */
  framework(namespace: string, name: string): string {
    const { typeNames, settings } = this.project
    const isHidden = typeNames.has(name) || `.${settings.namespace}.`.includes(`.${name}.`)
    return isHidden ? `global::${namespace}.${name}` : this.#imported(namespace, name)
  }

  /** `JsonIgnoreCondition.Never`. In an expression, a member can hide a type too. */
  frameworkValue(namespace: string, type: string, member: string): string {
    return `${this.#hides(type) ? `global::${namespace}.${type}` : this.framework(namespace, type)}.${member}`
  }

  /** A model that is called `Required` does not hide the attribute, since it is none. */
  attribute(namespace: string, name: string, values: (string | false | undefined)[] = []): string {
    const isHidden = this.project.typeNames.has(`${name}Attribute`)
    const list = values.filter(Boolean).join(', ')
    return `${isHidden ? `global::${namespace}.${name}` : this.#imported(namespace, name)}${list && `(${list})`}`
  }

  /** An attribute of the mapping's. */
  annotation({ name, arguments: given }: Annotation): string {
    const values = given.map((each) => (each.name ? `${each.name} = ${each.value}` : each.value))
    const namespace = NAMESPACE_OF.get(name)
    if (namespace) return this.attribute(namespace, name, values)
    return values.length ? `${name}(${values.join(', ')})` : name
  }

  declared({ name }: Declared): string {
    return this.#hides(name) ? `global::${this.project.settings.namespace}.${name}` : name
  }

  memberType(member: Member): string {
    return this.type(member.type, alwaysHasValue(member, this.project))
  }

  type(type: TypeRef, isRequired = true): string {
    return this.bareType(type) + (hasQuestionMark(type, isRequired, this.project) ? '?' : '')
  }

  bareType(type: TypeRef): string {
    switch (type.kind) {
      case 'any':
        return 'object'
      case 'scalar': {
        const { namespace } = SCALARS.get(type.name) as Scalar
        return namespace ? this.framework(namespace, type.name) : type.name
      }
      case 'list':
      case 'map':
        return this.collection(type.container, type)
      case 'mapped':
        return this.#written(
          type.name,
          type.arguments.map((each) => this.type(each)),
        )
      default:
        return type.type.name
    }
  }

  /** No model is generic, so none hides these. */
  collection(container: string, { kind, item }: TypeRef & { item: TypeRef }): string {
    if (container === '[]') return `${this.type(item)}[]`
    return `${this.#imported(COLLECTIONS, container)}<${kind === 'map' ? 'string, ' : ''}${this.type(item)}>`
  }

  /** A type as the mapping wrote it. `?` stands for `self`. */
  expression({ name, arguments: inner, dimensions }: TypeExpression, self: string): string {
    if (name === '?') return self
    const values = inner.map((each) => this.expression(each, self))
    return this.#written(name, values) + '[]'.repeat(dimensions)
  }

  #written(name: string, values: string[]): string {
    const namespace = NAMESPACE_OF.get(name) ?? SCALARS.get(name)?.namespace
    // A `using` of this namespace would make Newtonsoft's `JsonSerializer` ambiguous.
    if (namespace === 'System.Text.Json' && !this.project.settings.isSystemTextJson)
      return `global::${namespace}.${name}`
    if (namespace) this.using(namespace)
    return values.length ? `${name}<${values.join(', ')}>` : name
  }

  #imported(namespace: string, name: string): string {
    this.using(namespace)
    return name
  }
}

export function isValueType(type: TypeRef): boolean {
  return type.kind === 'enum' || (type.kind === 'scalar' && !SCALARS.get(type.name)?.isReference)
}

/** A request leaves out what is `readOnly`, so that cannot be demanded, even if it is `required`. */
export function isDemanded({ isRequired, isTag, type }: Member, { settings }: Project): boolean {
  // A type of the user's may be a struct or a class, so we cannot tell whether it would need a `?`.
  const mustBeSet = isTag === true || (settings.isModern && type.kind === 'mapped')
  return isRequired && (!type.value.keywords.readOnly || mustBeSet)
}

/** A required value type that a request has left out holds its zero. */
export function alwaysHasValue(member: Member, project: Project): boolean {
  return isDemanded(member, project) || (member.isRequired && isValueType(member.type))
}

/** The classic style has `?` only where a value type could not otherwise hold the wire's `null`. */
export function hasQuestionMark(type: TypeRef, isRequired: boolean, { settings }: Project): boolean {
  if (settings.isModern) return type.isNullable || !isRequired
  return isValueType(type) ? type.isNullable : type.kind === 'mapped' && type.isMarkedNullable === true
}

export function canBeNull(type: TypeRef, isRequired: boolean, project: Project): boolean {
  return !isValueType(type) || hasQuestionMark(type, isRequired, project)
}
