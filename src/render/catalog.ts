/** What a variable holds: text or a number, true or false, a list, or further variables. */
export type Kind = 'value' | 'flag' | [Kind] | Variables

export interface Variables {
  [name: string]: Kind
}

/** What a target offers to a user's templates. All of it is public: never remove or rename anything. */
export interface Catalog {
  /** The templates that a file of the same name replaces. */
  replaceable: Record<string, Variables>
  /** What any other template is given, once per model. */
  model: Variables
  /** Of the files that such a template makes, unless its front matter has one. */
  extension: string
  /** Templates mean what they mean to Handlebars.Net, which Jsome uses. */
  isDotNet: boolean
}

/** A name that ends with `?` is a flag. */
function variables(names: string, nested: Variables = {}): Variables {
  const kinds = names
    .split(/\s+/)
    .map((name) => [name.replace('?', ''), name.endsWith('?') ? 'flag' : 'value'])
  return { ...Object.fromEntries(kinds), ...nested }
}

const texts: Kind = ['value']

const model = variables('name description isEnum?', {
  properties: [variables('name wireName type description required?')],
  values: [variables('name literal')],
})

const typescript: Catalog = {
  replaceable: {
    file: variables('header', { imports: texts, sections: texts }),
    interface: variables('doc name parents', { members: [variables('doc readonly? key optional? type')] }),
    type: variables('doc name type', { constants: [variables('key value')] }),
    schema: variables('name type validator isAlias?'),
    api: variables('doc name', { methods: texts }),
  },
  model,
  extension: 'ts',
  isDotNet: false,
}

export const catalogs = { typescript }
