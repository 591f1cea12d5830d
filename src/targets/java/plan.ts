import { traceRules } from '../../mapping/explanation.ts'
import { Lookup } from '../../mapping/lookup/lookup.ts'
import { reportUnmatched } from '../../mapping/lookup/unmatched.ts'
import { applyRules } from '../../mapping/rules/apply.ts'
import type { OutputFile, Plan, RenderedUnit, Target, TargetInput } from '../types.ts'
import { qualifiedName, type TypeCode } from './code.ts'
import { Context } from './context.ts'
import { makeBindable } from './endpoints/binding.ts'
import { declareInterfaces, separateMethods } from './endpoints/interfaces.ts'
import { Names } from './names.ts'
import { inJava } from './own-language.ts'
import { Packages } from './packages.ts'
import { FilePrinter, type Style } from './print/file.ts'
import { modelVariables } from './print/model-view.ts'
import { basePathFile, generatedAnnotation, supportClasses, supportView } from './support.ts'
import { addTypeInformation } from './types/hierarchies.ts'

/** Inputs besides a file's own code, whose key is its path. */
const SETTINGS = 'settings'
const DECLARES = 'declares '

export const java: Target = { plan: planJava }

/** A unit is one file. All decisions are made here, and only printing is put off. */
function planJava({ api: described, mapping: given, templates, report }: TargetInput): Plan<string> {
  const packages = new Packages(given, report)
  const names = new Names(given.options)
  const isModel = (name: string): boolean =>
    [...described.models.values()].some((model) => [model.name, names.model(model.name)].includes(name))
  const mapping = inJava(given, packages.base, isModel, report)
  const ruled = applyRules(described, mapping, report)
  const { options } = mapping
  if (options.logMapping) traceRules(ruled.trace, report)

  const context = new Context(
    ruled.api,
    new Lookup(mapping, report, { nameBeatsType: false }),
    names,
    packages,
    report,
  )
  const codes = declareAll(context)
  for (const [declared, fields] of context.boundObjects) makeBindable(declared, fields, context)
  const support = new Map(supportClasses(context).map((of) => [`${packages.pathOf(of)}.java`, of]))
  context.declarations.settleNames([...support.values()])
  for (const hierarchy of context.hierarchies.values()) addTypeInformation(hierarchy, context)
  for (const code of codes) if (code.kind === 'interface') separateMethods(code)
  reportUnmatched(context.lookup, ruled.api.operations, report)

  const files = new Map(codes.map((code) => [`${packages.pathOf(code.class)}.java`, code]))
  const declared = new Set(codes.map((code) => qualifiedName(code.class)))
  const resource = basePathFile(context)
  const style: Style = {
    hasDocs: options.docs === true,
    hasAccessors: options.modelAccessors !== false || options.modelType === 'record',
    hasSupplierEnums: options.enumType === 'framework',
    generated: generatedAnnotation(context),
  }
  const settings = { ...style, validation: options.beanValidation, base: packages.base }
  const supportViews = new Map([...support].map(([path, of]) => [path, supportView(of, context)]))

  function render(path: string): RenderedUnit<string> {
    const code = files.get(path)
    const inputs = [SETTINGS, path]
    if (!code) {
      const view = { ...settings, ...supportViews.get(path) }
      return { output: templates.render(`support/${support.get(path)?.name}`, view), inputs }
    }
    const isSibling = (name: string): boolean => {
      inputs.push(`${DECLARES}${code.class.package}.${name}`)
      return declared.has(`${code.class.package}.${name}`)
    }
    return { output: new FilePrinter(code, style, isSibling).print(templates), inputs }
  }

  return {
    units: [...files.keys(), ...support.keys()],
    ruleChecks: ruled.checks,
    render,
    describe(input) {
      if (input.startsWith(DECLARES)) return String(declared.has(input.slice(DECLARES.length)))
      return JSON.stringify(
        input === SETTINGS ? settings : (files.get(input) ?? supportViews.get(input) ?? null),
      )
    },
    assemble: (outputs) => [
      ...[...outputs].map(([path, content]): OutputFile => ({ path, content })),
      ...(resource ? [resource] : []),
    ],
    models: () =>
      codes.flatMap((code) =>
        code.kind === 'interface'
          ? []
          : { path: packages.pathOf(code.class), view: modelVariables(code, style.hasDocs) },
      ),
    explain: async (path) => (await import('./explain.ts')).explain(path, described, context),
  }
}

function declareAll(context: Context): TypeCode[] {
  const { api, options, classes, resolver, declarations } = context
  declareInterfaces(context)
  // A JSON Schema has no operations to start from.
  if (options.modelUnreferenced ?? !api.operations.length) {
    for (const model of api.models.values()) {
      if (model.origin === 'declared') resolver.use(classes.ofModel(model), {})
      resolver.finish()
    }
  }
  return [...declarations.others, ...declarations.ofSchemas.map(({ code }) => code)]
}
