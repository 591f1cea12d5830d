import type { ScalarTagDefinition } from 'js-yaml'
import { limits } from '../limits.ts'
import { setMember } from '../values.ts'
import { noBreakSpace } from './causes.ts'
import { duplicateKey, type Flaw, Refusal, tooDeep } from './flaw.ts'
import { jsYaml } from './libraries.ts'
import { kinds, plainStyle } from './yaml-events.ts'
import { YamlTree } from './yaml-tree.ts'

export interface ParsedYaml {
  value: unknown
  warnings: Flaw[]
  /** The numbers and booleans that JavaScript would write otherwise, by `spellingKey`. */
  spellings: Record<string, string>
  hasAliases: boolean
  isMended: boolean
}

export function spellingKey(path: readonly (string | number)[]): string {
  return JSON.stringify(path.map(String))
}

const typedTags = new Set(['!!int', '!!float', '!!bool', '!!null'])

/** Gives a tree of JSON values: aliases are written out, and dates stay text. A part has a `place` in its whole. */
export function parseYaml(text: string, place: readonly string[] = []): ParsedYaml {
  const tree = new YamlTree(text)
  const root = onlyRoot(tree)
  const isOld = tree.event(root - 1).directives?.some(({ version }) => version === '1.1') ?? false
  const resolvePlain = plainResolver(isOld)
  const warnings: Flaw[] = []
  const spellings: Record<string, string> = {}
  const path: (string | number)[] = [...place]
  const onDuplicate = (name: string): void => void warnings.push(duplicateKey([...path.map(String), name]))

  function build(use: number): unknown {
    const node = tree.target(use)
    const { type, style } = tree.event(node)
    const tag = tree.tag(node)
    if (tag && !/^!(?:$|!|<tag:yaml\.org)/.test(tag)) warnings.push(unknownTag(tag, path.map(String)))
    if (type === kinds.scalar) {
      const written = tree.text(node)
      if (tag ? !typedTags.has(tag) : style !== plainStyle) return written
      const value = resolvePlain(written)
      if (value !== written && value !== null && String(value) !== written)
        spellings[spellingKey(path)] = written
      return value
    }
    if (path.length >= limits.nesting) throw tree.refusal(use, tooDeep)
    if (type === kinds.sequence) return tree.items(node).map((item, index) => member(index, item))
    const object: Record<string, unknown> = {}
    tree.keys(node, onDuplicate).forEach((key, name) => {
      if (name.charCodeAt(0) === 0xa0 && tree.event(key).style === plainStyle)
        throw tree.refusal(key, noBreakSpace)
      setMember(object, name, member(name, tree.valueOf(key)))
    })
    return object
  }

  function member(key: string | number, node: number): unknown {
    path.push(key)
    const value = build(node)
    path.pop()
    return value
  }

  return { value: build(root), warnings, spellings, hasAliases: tree.hasAliases, isMended: tree.isMended }
}

function onlyRoot(tree: YamlTree): number {
  const [root, second] = tree.roots
  if (root === undefined) {
    throw new Refusal({
      code: 'file-empty',
      message: 'The file is empty.',
      hint: 'Check that it was saved, or downloaded completely.',
    })
  }
  if (second === undefined) return root
  throw tree.refusal(second, {
    code: 'several-documents',
    message: `The file holds ${tree.roots.length} YAML documents, and the second starts here.`,
    hint: 'Remove the "---" between them, or give each a file of its own.',
  })
}

/** Reads an unquoted scalar as null, a boolean or a number if it is one. */
function plainResolver(isYaml11: boolean): (text: string) => unknown {
  const library = jsYaml()
  const tags: ScalarTagDefinition[] = isYaml11
    ? [library.nullYaml11Tag, library.boolYaml11Tag, library.intYaml11Tag, library.floatYaml11Tag]
    : [library.nullCoreTag, library.boolCoreTag, library.intCoreTag, library.floatCoreTag]
  const starts = new Set(tags.flatMap((tag) => tag.implicitFirstChars ?? []))
  return (text) => {
    if (!starts.has(text.charAt(0))) return text
    for (const tag of tags) {
      const value = tag.resolve(text, false, tag.tagName)
      if (value !== library.NOT_RESOLVED) return value
    }
    return text
  }
}

function unknownTag(tag: string, path: string[]): Flaw {
  return {
    code: 'unknown-tag',
    message: `The YAML tag ${tag} has no meaning here, and is ignored.`,
    hint: 'Use $ref to include a file. Put quotes round a text that starts with !.',
    at: path,
  }
}
