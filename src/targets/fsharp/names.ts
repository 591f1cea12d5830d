import { givenNames } from '../jsome/project/native.ts'
import { identifierParts, startingWithLetter } from '../jsome/text.ts'
import type { ConstantsType } from '../jsome/types.ts'
import { capitalize, Namespace } from '../naming.ts'

const KEYWORDS = new Set(
  `abstract and as asr assert atomic base begin break checked class component const constraint constructor continue
  default delegate do done downcast downto eager elif else end exception extern false finally fixed for fun function
  functor global if in include inherit inline interface internal land lazy let lor lsl lsr lxor match measure member
  method mixin mod module mutable namespace new null object of open or override parallel params private process
  protected public pure rec recursive return sig static struct tailcall then to trait true try type upcast use val
  virtual void volatile when while with yield _`.split(/\s+/),
)

export function identifier(name: string): string {
  return KEYWORDS.has(name) ? `\`\`${name}\`\`` : name
}

/** One that could be taken for a case of a union, such as `None`, would be a pattern. */
export function parameterName(field: string, taken: Namespace): string {
  const lower = field.replace(/^\p{Lu}+(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase())
  return identifier(taken.claim(/^\p{Ll}/u.test(lower) ? lower : `the${lower}`))
}

/** Beside a case `A`, the compiler declares `IsA` and `NewA`. */
export function caseNamer(): (wish: string) => string {
  const names = new Namespace([
    'Tag',
    'Tags',
    'Item',
    'Equals',
    'GetHashCode',
    'GetType',
    'ToString',
    'CompareTo',
  ])
  const taken = new Set<string>()
  return (wish) => {
    for (;;) {
      const name = names.claim(wish, '_')
      const family = [name, `Is${name}`, `New${name}`, `get_${name}`]
      if (family.some((each) => taken.has(each))) continue
      for (const each of family) taken.add(each)
      return name
    }
  }
}

/** By value. `on-hold`, `onHold` and `ON_HOLD` are `OnHold`. */
export function caseNames(type: ConstantsType): Map<string, string> {
  const [claim, given] = [caseNamer(), givenNames(type)]
  const wish = (text: string): string => {
    const words = identifierParts(text).flatMap((part) => part.split('_'))
    const cased = words.map((word) => capitalize(/\p{Ll}/u.test(text) ? word : word.toLowerCase()))
    return startingWithLetter(cased.join('') || (text ? 'Unknown' : 'Empty'), 'Value')
  }
  return new Map(type.members.map(({ value }) => [value, claim(wish(given.get(value) ?? value))]))
}
