import type { Draft } from '../jsome/plan.ts'
import type { Declared, Project } from '../jsome/types.ts'
import { CSharpSpeller } from '../jsome/views/csharp-speller.ts'
import { Namespace } from '../naming.ts'
import { preambleOf } from './file.ts'

const METADATA = ['$type', '$id', '$ref', '$values']
const TYPES = {
  System: ['Type', 'NotSupportedException'],
  'Newtonsoft.Json':
    'JsonConverter JsonReader JsonWriter JsonSerializer JsonToken MetadataPropertyHandling'.split(' '),
}

/** Whether Newtonsoft would swallow one of its properties. */
export function needsMetadataConverter(type: Declared, { settings }: Project): boolean {
  if (settings.isSystemTextJson || type.kind !== 'class') return false
  return type.members.some(({ wireName }) => METADATA.includes(wireName))
}

/** It is the name of its file too. */
export function metadataConverterName({ types }: Project): string {
  const taken = types.flatMap((type) => [
    type.name,
    type.file,
    type.kind === 'union' ? type.converterName : '',
  ])
  return new Namespace(taken, (name) => name.toLowerCase()).claim('MetadataNamesConverter')
}

export function metadataConverterFile(project: Project): Draft {
  const speller = new CSharpSpeller(project)
  speller.using('System.Linq')
  const name = metadataConverterName(project)
  const types = Object.entries(TYPES).flatMap(([namespace, names]) =>
    names.map((each) => [each, speller.framework(namespace, each)]),
  )
  const { namespace } = project.settings
  const view = { name, namespace, types: Object.fromEntries(types), preamble: preambleOf(speller, false) }
  return { path: `${name}.cs`, template: 'parts/metadata-converter', view }
}
