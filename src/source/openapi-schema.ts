import type { Report } from '../diagnostics/types.ts'
import { Bundle } from './openapi-bundle.ts'
import { unescaped } from './resolve/pointer.ts'
import type { Documents } from './types.ts'
import { isOpenApi } from './values.ts'

/** Checks a description, with all that it refers to, against the JSON Schema of its OpenAPI version. */
export async function checkOpenApiSchema(documents: Documents, report: Report): Promise<void> {
  const entries = documents.roots.filter(({ value }) => isOpenApi(value))
  for (const entry of entries) {
    const { validate } = await import('./scalar.ts')
    const bundle = new Bundle(documents, entry)
    const { errors = [] } = await validate(bundle.root)
    for (const { message, path = [] } of errors) {
      const keys = typeof path === 'string' ? path.split('/').slice(1).map(unescaped) : path
      report({
        code: 'openapi-schema',
        message,
        hint: 'See the OpenAPI specification.',
        at: bundle.find(keys).at,
      })
    }
  }
}
