import type { Report } from '../diagnostics/types.ts'
import { Bundle } from './check/bundle.ts'
import { toFinding, versionFindings, withoutNoise } from './check/findings.ts'
import { wording } from './check/wording.ts'
import { unescaped } from './resolve/pointer.ts'
import type { Documents } from './types.ts'
import { isOpenApi } from './values.ts'

/** Checks a description, with all that it refers to, against the JSON Schema of its OpenAPI version. */
export async function checkOpenApiSchema(documents: Documents, report: Report): Promise<void> {
  for (const entry of documents.roots.filter(({ value }) => isOpenApi(value))) {
    const { validate } = await import('./check/scalar.ts')
    const bundle = new Bundle(documents, entry)
    const findings = versionFindings(bundle)
    const { errors = [], version } = await validate(bundle.root)
    for (const { message, code, path = [] } of errors) {
      // Those with a code are about references, which have been followed by our own rules.
      if (code) continue
      findings.push(
        toFinding(message, typeof path === 'string' ? path.split('/').slice(1).map(unescaped) : path),
      )
    }
    const specification = version === '2.0' ? 'Swagger 2.0' : `OpenAPI ${version ?? ''}`.trim()
    for (const finding of withoutNoise(findings, bundle)) {
      const { value, at } = bundle.find(finding.path)
      const written = { ...finding, path: at.path }
      report({ code: 'openapi-schema', ...wording(written, value, specification), at })
    }
  }
}
