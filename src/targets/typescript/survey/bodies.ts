import type { Report } from '../../../diagnostics/types.ts'
import type { Api, Content, Operation } from '../../../model/api.ts'
import type { ModelId, Schema } from '../../../model/schema.ts'
import { reachable } from '../../../model/traverse/graph.ts'
import { inPlaceRefs, refsOf, searchFor } from '../../../model/traverse/walk.ts'
import { mediaKind } from '../runtime/shared/media-types.ts'
import { type KindsLookup, kindsOf, NULL, OBJECT } from './json-kinds.ts'
import { isBinary } from './metadata.ts'
import { byPreference, canHaveBody } from './responses.ts'

type Models = Api['models']

const filesIn = searchFor((schema) => isBinary(schema) || schema.mappedType?.type.name === 'Blob')
const isPatch = ({ mediaType }: Content): boolean => /json-patch/i.test(mediaType)

/** The body that an operation's plain function sends. ASP.NET lists JSON Patch first for bodies that are no patch. */
export function preferredBody({ body }: Operation): Content | undefined {
  const contents = byPreference(body?.contents ?? [])
  const plain = contents.find((each) => mediaKind(each.mediaType) === 'json' && !isPatch(each))
  return contents[0] && isPatch(contents[0]) ? (plain ?? contents[0]) : contents[0]
}

/** The media types of the other bodies that need a function: they can send what the preferred one cannot. */
export function furtherBodies(operation: Operation, models: Models): string[] {
  const contents = operation.body?.contents ?? []
  if (contents.length < 2 || !canHaveBody(operation)) return []
  const preferred = preferredBody(operation) as Content
  const differs = ({ schema }: Content): boolean => outline(schema) !== outline(preferred.schema)
  const ofKind = (kind: string): Content | undefined =>
    byPreference(contents).find(({ mediaType }) => mediaKind(mediaType) === kind)

  const multipart = ofKind('multipart')
  const form = multipart ?? ofKind('form')
  const patch = contents.find(isPatch)
  const needed = [
    form && ((multipart && differs(multipart)) || holdsFile(form, models)) ? form : undefined,
    patch && differs(patch) ? patch : undefined,
  ]
  return needed.flatMap((each) => (each && each !== preferred ? each.mediaType : []))
}

/** A schema as text, without the places where it is written. */
function outline(schema: Schema | undefined): string | undefined {
  return JSON.stringify(schema, (key, value) => (key === 'at' ? undefined : value))
}

function holdsFile({ schema }: Content, models: Models): boolean {
  return !!schema && withModels(schema, refsOf, models).some((each) => filesIn(each).length)
}

/** A schema, and those of all models that `refs` leads to from it. */
function withModels(root: Schema, refs: (schema: Schema) => ModelId[], models: Models): Schema[] {
  const schemaOf = (id: ModelId): Schema => models.get(id)?.schema as Schema
  return [root, ...[...reachable(refs(root), (id) => refs(schemaOf(id)))].map(schemaOf)]
}

/** Warns of a form's field that is an object and is to be sent as XML, which the client does not write. */
export function reportXmlParts(
  { body }: Operation,
  models: Models,
  lookup: KindsLookup,
  report: Report,
): void {
  const partsOf = (root: Schema): Schema[] => {
    const flatten = (each: Schema): Schema[] => [each, ...(each.allOf ?? []).flatMap(flatten)]
    return withModels(root, inPlaceRefs, models).flatMap(flatten)
  }
  const isObject = (schema: Schema): boolean => (kindsOf(schema, lookup) & ~NULL) === OBJECT
  for (const { schema, encodings } of body?.contents ?? []) {
    for (const { property, contentType = '' } of encodings) {
      if (!schema || !/xml\b/i.test(contentType) || /json/i.test(contentType)) continue
      const field = partsOf(schema)
        .flatMap(({ properties = [] }) => properties)
        .find(({ name }) => name === property)?.schema
      if (!field || !(isObject(field) || partsOf(field).some(({ items }) => items && isObject(items))))
        continue
      report({
        code: 'body-unsendable',
        message: `The part "${property}" is an object that is to be sent as ${contentType}, and the client writes no XML.`,
        hint: 'It is sent as JSON, and says so. To send XML of your own, describe the part as a string.',
        at: field.at,
      })
    }
  }
}
