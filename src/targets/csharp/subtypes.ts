import { tagValue } from '../jsome/project/unions.ts'
import type { ClassType } from '../jsome/types.ts'
import type { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { literal } from '../jsome/views/literal.ts'
import { NEWTONSOFT } from './attributes.ts'

/** No class extends another, so operators stand in for the casts between `Van` and its subtype `CoolVan`. */
export function conversionsOf(type: ClassType, speller: CSharpSpeller): object[] {
  const conversion = (Keyword: string, from: ClassType, to: ClassType): object => ({
    Keyword,
    From: from.name,
    To: to.name,
    Value: converted(to.name, speller) + (speller.project.settings.isModern ? '!' : ''),
  })
  return type.subtypes.flatMap((subtype) => [
    conversion('implicit', subtype.type, type),
    conversion('explicit', type, subtype.type),
  ])
}

/** The variables with which a validator hands a value to that of the subtype that its tag names. */
export function subtypeChecks({ subtypes, members }: ClassType, speller: CSharpSpeller): object {
  const seen = new Set<string>()
  const checks = subtypes.flatMap(({ type, discriminator, tags }) => {
    const member = members.find(({ wireName }) => wireName === discriminator)
    if (!member) return []
    // The class's own `enum` may not list the tags of its subtypes.
    const ofSubtype = type.members.find(({ wireName }) => wireName === discriminator) ?? member
    const cases = tags.flatMap((tag) => {
      const text = literal(tagValue(tag, ofSubtype.type) ?? tag, member.type, speller)
      if (text === undefined || text.startsWith('new ') || seen.has(member.name + text)) return []
      seen.add(member.name + text)
      return text
    })
    if (!cases.length) return []
    const Pattern = `{ ${member.name}: ${cases.join(' or ')} }`
    return { Pattern, Name: type.name, Value: converted(speller.declared(type), speller) }
  })
  if (!checks.length) return {}
  const { isSystemTextJson } = speller.project.settings
  return {
    Subtypes: checks,
    ResultType: speller.framework('FluentValidation.Results', 'ValidationResult'),
    ExceptionType: speller.framework(isSystemTextJson ? 'System.Text.Json' : NEWTONSOFT, 'JsonException'),
  }
}

/** An expression that makes `value` the class `to`, by way of its JSON. */
function converted(to: string, speller: CSharpSpeller): string {
  const call = (verb: string): string =>
    speller.project.settings.isSystemTextJson
      ? speller.frameworkValue('System.Text.Json', 'JsonSerializer', verb)
      : speller.frameworkValue(NEWTONSOFT, 'JsonConvert', `${verb}Object`)
  return `${call('Deserialize')}<${to}>(${call('Serialize')}(value))`
}
