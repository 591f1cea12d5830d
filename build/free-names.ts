/** A node of the syntax tree, in the form of typescript-estree. */
export interface Node {
  type: string
  start: number
  end: number
  // biome-ignore lint/suspicious/noExplicitAny: the walk treats all kinds of nodes alike
  [field: string]: any
}

/** A place where code uses a name that it does not bind itself. */
export interface FreeName {
  name: string
  start: number
  /** It is a key too, as in `{ json }`. */
  isShorthand: boolean
}

/** The free names of a top-level declaration, in order. Its own name is among them. */
export function freeNames(declaration: Node): FreeName[] {
  const found: FreeName[] = []
  function visit(node: Node, outer: string[], isShorthand: boolean): void {
    const bound = [...outer, ...namesBoundIn(node)]
    // `as const` is parsed as the name of a type.
    if (node.type === 'Identifier' && node.name !== 'const' && !bound.includes(node.name)) {
      found.push({ name: node.name, start: node.start, isShorthand })
    }
    for (const child of childrenOf(node)) visit(child, bound, node.shorthand === true)
  }
  visit(declaration, [], false)
  return found.sort((a, b) => a.start - b.start)
}

/** Fields whose identifier names no variable: `key` in `{ key: 1 }`, `property` in `a.property`. */
function isLabel(node: Node, field: string): boolean {
  if (field === 'key' || field === 'property') return !node.computed
  return field === 'label' || field === 'meta' || (field === 'right' && node.type === 'TSQualifiedName')
}

function childrenOf(node: Node): Node[] {
  return Object.entries(node)
    .filter(([field]) => field !== 'parent' && !isLabel(node, field))
    .flatMap(([, value]) => value)
    .filter((value) => typeof value?.type === 'string')
}

/** The names that are in scope inside this node, and not outside it. */
function namesBoundIn(node: Node): string[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body.flatMap(namesDeclaredBy)
    case 'SwitchStatement':
      return node.cases.flatMap((each: Node) => each.consequent).flatMap(namesDeclaredBy)
    case 'ForStatement':
    case 'ForInStatement':
    case 'ForOfStatement':
      return namesDeclaredBy(node.init ?? node.left)
    case 'CatchClause':
      return namesInPattern(node.param)
    case 'TSMappedType':
      return [node.key.name]
    case 'TSConditionalType':
      return inferredNames(node.extendsType)
    case 'TSTypeParameterDeclaration':
    case 'TSTypeParameterInstantiation':
      return []
    default: {
      const ownName = node.type === 'FunctionExpression' ? [node.id] : []
      const typeParameters = node.typeParameters?.params.map((each: Node) => each.name) ?? []
      return [...ownName, ...typeParameters, ...(node.params ?? node.parameters ?? [])].flatMap(
        namesInPattern,
      )
    }
  }
}

export function namesDeclaredBy(statement: Node | undefined): string[] {
  if (statement?.type !== 'VariableDeclaration') return namesInPattern(statement?.id)
  return statement.declarations.flatMap((each: Node) => namesInPattern(each.id))
}

/** `a` and `c` for `{ a, b: [c = 1] }`. */
function namesInPattern(pattern: Node | null | undefined): string[] {
  if (!pattern) return []
  if (pattern.type === 'Identifier') return [pattern.name]
  const inner = pattern.properties ?? pattern.elements ?? [pattern.left ?? pattern.argument ?? pattern.value]
  return inner.flatMap(namesInPattern)
}

function inferredNames(node: Node): string[] {
  return node.type === 'TSInferType'
    ? [node.typeParameter.name.name]
    : childrenOf(node).flatMap(inferredNames)
}
