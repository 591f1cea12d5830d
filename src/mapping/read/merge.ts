import type { ExtensionLine, Level, Line, Mapping, PathLevel } from '../types.ts'

/** Lays a later file over the earlier ones. Repeats within the later file are kept. */
export function merge(earlier: Mapping, later: Mapping): Mapping {
  const options = { ...earlier.options, ...later.options }
  const places = { ...earlier.places, ...later.places }
  const { constraintTargets, annotationTargets, packageName, basePackage } = later.options
  if (constraintTargets)
    options.constraintTargets = { ...earlier.options.constraintTargets, ...constraintTargets }
  if (annotationTargets)
    options.annotationTargets = { ...earlier.options.annotationTargets, ...annotationTargets }
  // `package-names.base` beats `package-name`, but not that of a later file.
  if (packageName !== undefined && basePackage === undefined) {
    delete options.basePackage
    delete places.basePackage
  }
  return {
    options,
    places,
    operations: {
      ...earlier.operations,
      ...later.operations,
      rename: replace(earlier.operations.rename, later.operations.rename, ({ text }) => text),
    },
    global: mergeLevel(earlier.global, later.global),
    paths: join(earlier.paths, later.paths, ({ path }) => path, mergePath),
    extensions: replace(earlier.extensions, later.extensions, extensionKey),
    rules: [...earlier.rules, ...later.rules],
  }
}

function mergePath(earlier: PathLevel, later: PathLevel): PathLevel {
  const methods = join(earlier.methods, later.methods, ({ method }) => method, mergeLevel)
  return { ...mergeLevel(earlier, later), methods }
}

function mergeLevel<T extends Level>(earlier: T, later: T): T {
  return {
    ...earlier,
    ...later,
    types: replace(earlier.types, later.types, lineKey),
    schemas: replace(earlier.schemas, later.schemas, lineKey),
    parameterTypes: replace(earlier.parameterTypes, later.parameterTypes, lineKey),
    parameterNames: replace(earlier.parameterNames, later.parameterNames, lineKey),
    responses: replace(earlier.responses, later.responses, lineKey),
    added: replace(earlier.added, later.added, lineKey),
    dropped: replace(earlier.dropped, later.dropped, ({ name }) => name),
  }
}

function lineKey({ kind, source }: Line): string {
  return JSON.stringify([kind, source.name, source.format])
}

function extensionKey(line: ExtensionLine): string {
  return `${line.key} ${lineKey(line)}`
}

function replace<T>(earlier: T[], later: T[], keyOf: (item: T) => string): T[] {
  const replaced = new Set(later.map(keyOf))
  return [...earlier.filter((item) => !replaced.has(keyOf(item))), ...later]
}

function join<T>(earlier: T[], later: T[], keyOf: (item: T) => string, both: (a: T, b: T) => T): T[] {
  const items = new Map(earlier.map((item) => [keyOf(item), item]))
  for (const item of later) {
    const before = items.get(keyOf(item))
    items.set(keyOf(item), before ? both(before, item) : item)
  }
  return [...items.values()]
}
