import type { Place } from '../../diagnostics/place.ts'
import type { Report } from '../../diagnostics/types.ts'
import type { Mapping } from '../../mapping/types.ts'
import type { ClassName } from './code.ts'
import { isIdentifier, packageSegment } from './names.ts'

const DEFAULT_PACKAGE = 'io.openapiprocessor.generated'

/** Where types and files go. */
export class Packages {
  readonly base: string
  readonly #location: string | undefined
  readonly #sourceRoot: string

  constructor({ options, places }: Mapping, report: Report) {
    const checked = (key: 'basePackage' | 'packageName' | 'locationPackage'): string | undefined => {
      const name = options[key]
      if (!name || name.split('.').every(isIdentifier)) return name || undefined
      const hint =
        'Write identifiers with dots between them, such as "com.example.api". A keyword cannot be one.'
      const message = `"${name}" is not the name of a Java package.`
      report({ code: 'java-name-invalid', message, hint, at: places[key] as Place })
      return undefined
    }
    this.base = checked('basePackage') ?? checked('packageName') ?? DEFAULT_PACKAGE
    this.#location = checked('locationPackage') ?? (options.packageFromPath ? this.base : undefined)
    this.#sourceRoot = options.layout === 'standard' || typeof options.serverUrl === 'number' ? 'java/' : ''
  }

  /** `<base>.<kind>`, unless `at` is given and its file lies below `package-names.location`. */
  of(kind: 'api' | 'model', at?: Place): string {
    const fallback = `${this.base}.${kind}`
    if (!at || !this.#location) return fallback
    const folder = `.${at.file.split('/').slice(0, -1).join('.')}.`
    const start = folder.indexOf(`.${this.#location}.`)
    return start < 0 ? fallback : folder.slice(start).split('.').filter(Boolean).map(packageSegment).join('.')
  }

  /** The path of a class's file, without the extension. */
  pathOf(of: ClassName): string {
    return `${this.#sourceRoot}${of.package.replaceAll('.', '/')}/${of.name}`
  }
}
