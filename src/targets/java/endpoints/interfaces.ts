import { settingOf } from '../../../mapping/lookup/levels.ts'
import type { Operation } from '../../../model/api.ts'
import { capitalize, Namespace } from '../../naming.ts'
import { DEPRECATED, type InterfaceCode, type Method, qualifiedName } from '../code.ts'
import type { Context } from '../context.ts'
import { claimAll, escaped, type Names, OBJECT_METHODS } from '../names.ts'
import { Parameters } from './parameters.ts'
import { resultsOf } from './results.ts'
import { springPath } from './route.ts'
import { routeAnnotation } from './spring.ts'

/** Declares an interface for each first tag, and all the models that its operations reach. */
export function declareInterfaces(context: Context): void {
  const { api, lookup, names, packages, declarations, resolver } = context
  const interfaces = new Map<string, InterfaceCode>()
  for (const operation of api.operations) {
    if (operation.kind !== 'path') continue
    const [tag] = operation.tags
    const name = `${tag ? names.class(tag) : ''}${settingOf(lookup.mapping, operation, 'exclude') ? 'Excluded' : ''}Api`
    let code = interfaces.get(name)
    if (!code) {
      code = {
        kind: 'interface',
        class: { package: packages.of('api', operation.at), name },
        annotations: [],
        methods: [],
      }
      interfaces.set(name, code)
      declarations.others.push(code)
    }
    code.methods.push(...methodsOf(operation, context))
    resolver.finish()
  }
}

function methodsOf(operation: Operation, context: Context): Method[] {
  const { options, names, warn } = context
  const path = springPath(operation, context)
  const parameters = new Parameters(operation, path, context).collect()
  const results = resultsOf(operation, context)
  if (!results.length) {
    const message = `${operation.method.toUpperCase()} ${operation.path} has no success response, so it has no method.`
    warn(
      'java-operation-skipped',
      message,
      'To get one, describe a response from 100 to 399, or "default".',
      operation.at,
    )
  }
  return results.map(({ contentType = '', type, produces, status, description }) => {
    const name = methodName(operation, results.length > 1 ? [contentType] : [], names)
    const isTaken = parameters.length ? name === 'equals' : OBJECT_METHODS.has(name)
    return {
      name: isTaken ? (name === 'getClass' ? 'getAClass' : escaped(name)) : name,
      annotations: [
        ...(operation.deprecated ? [DEPRECATED] : []),
        ...status,
        routeAnnotation(operation, path.text, produces, options.springAnnotations === 'exchange'),
      ],
      parameters,
      result: type,
      summary: operation.title,
      description: operation.description,
      resultDescription: description,
    }
  })
}

function methodName(
  { operationId, method, path, parameters, body }: Operation,
  more: string[],
  names: Names,
): string {
  const [head = '', ...tail] = [
    ...(operationId ? [operationId] : [method, ...path.split('/').filter(Boolean)]),
    ...more,
  ]
  if (!tail.length) return names.variable(head)
  const rest = tail.map((part) => names.class(part)).join('')
  return (
    names.camel(head) + (rest === 'Class' && (!parameters.length || body) ? capitalize(escaped(rest)) : rest)
  )
}

/** Overloads keep their name. Only a method that Java could not tell from an earlier one gets a number. */
export function separateMethods({ methods }: InterfaceCode): void {
  const wishes = methods.map(({ name, parameters }) => {
    const erased = parameters.map(({ type }) => qualifiedName(type.class) + '[]'.repeat(type.dimensions))
    return { source: name, name: `(${erased.join()})${name}` }
  })
  const signatures = claimAll(wishes, new Namespace())
  for (const [index, method] of methods.entries()) method.name = signatures[index]?.split(')')[1] as string
}
