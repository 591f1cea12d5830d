import type { Model } from '../../model/api.ts'
import { compare, type Namespace, nameModels } from '../naming.ts'
import type { NamedSchema } from './types.ts'

/**
 * A distinct name for each declaration. Where several want `OrderLine`, a rule's `name` comes first, then a
 * model, then the inline schema of `Order.line`; among equals, the one with the lowest `keyOf`. `toName` makes
 * an identifier, with any prefix and suffix; `isChosen` says that a rule gave the name.
 */
export function nameDeclarations<T extends NamedSchema>(
  declarations: readonly T[],
  namespace: Namespace,
  toName: (source: string, isChosen: boolean) => string,
  keyOf: (declaration: T, index: number) => string = ({ model, schema }) => model?.id ?? schema.at.id,
): Map<T, string> {
  const names = new Map<T, string>()
  const models: Model[] = []
  const inOrder = declarations
    .map((declaration, index) => ({ declaration, id: keyOf(declaration, index) }))
    .sort((a, b) => compare(a.id, b.id))
  for (const { declaration, id } of inOrder) {
    const { model } = declaration
    if (model?.rename !== undefined) names.set(declaration, namespace.claim(toName(model.rename, true)))
    else if (model) models.push({ ...model, id, name: declaration.name })
  }
  const modelNames = nameModels(models, namespace, (source) => toName(source, false))
  const contested: [T, string][] = []
  for (const { declaration, id } of inOrder) {
    if (names.has(declaration)) continue
    const name = declaration.model && modelNames.get(id)
    const wish = name ?? toName(declaration.name, false)
    if (name !== undefined || namespace.tryClaim(wish)) names.set(declaration, wish)
    else contested.push([declaration, wish])
  }
  for (const [declaration, wish] of contested) names.set(declaration, namespace.claim(wish))
  return names
}
