import { TemplateFailure } from '../../render/custom/source.ts'
import type { Templates } from '../../render/templates.ts'
import { hash } from '../../source/hash.ts'
import type { ModelView, OutputFile, Plan, RenderedUnit } from '../../targets/types.ts'
import { failure } from '../failures.ts'
import type { TemplateFolder } from './folder.ts'

/** Keys of units and of inputs that no target has. */
const TEMPLATE = '\0template:'
const VIEW = '\0view:'
const ADDED = '\0added:'

/** Makes a plan with a user's templates. A unit depends on the templates that it used, and on no others. */
export function customize(
  makePlan: (adapt: (builtIn: Templates) => Templates) => Plan,
  { replacing, added }: TemplateFolder,
): Plan {
  const used = new Set<string>()
  const plan = makePlan((builtIn) => ({
    render(name, view) {
      // Those in subfolders cannot be replaced.
      if (!name.includes('/')) used.add(TEMPLATE + name)
      const template = replacing.get(name)
      return template ? diagnosed(() => template.render(view)) : builtIn.render(name, view)
    },
  }))

  const models = new Map(added.size > 0 ? plan.models?.().map((model) => [model.path, model]) : [])
  const addedUnits = new Map<string, () => RenderedUnit<OutputFile>>()
  for (const [name, { extension, render }] of added) {
    for (const { path, view } of models.values()) {
      addedUnits.set(`${ADDED}${name}/${path}`, () => ({
        output: { path: `${path}_${name}.${extension}`, content: diagnosed(() => render(view)) },
        inputs: [TEMPLATE + name, VIEW + path],
      }))
    }
  }

  return Object.assign(Object.create(plan), {
    units: [...plan.units, ...addedUnits.keys()],
    describe(input) {
      if (input.startsWith(VIEW)) return describeView(models.get(input.slice(VIEW.length)))
      if (!input.startsWith(TEMPLATE)) return plan.describe(input)
      const name = input.slice(TEMPLATE.length)
      return (replacing.get(name) ?? added.get(name))?.hash ?? ''
    },
    render(unit) {
      const renderAdded = addedUnits.get(unit)
      if (renderAdded) return renderAdded()
      used.clear()
      const { output, inputs } = plan.render(unit)
      return { output, inputs: [...inputs, ...used] }
    },
    assemble: (outputs) => plan.assemble(new Map([...outputs].filter(([unit]) => !addedUnits.has(unit)))),
    addedFiles: (outputs) =>
      [...addedUnits.keys()]
        .map((unit) => outputs.get(unit) as OutputFile)
        .filter(({ content }) => content.trim()),
  } satisfies Partial<Plan>)
}

function describeView(model: ModelView | undefined): string {
  return model ? hash(JSON.stringify(model.view)) : ''
}

function diagnosed(render: () => string): string {
  try {
    return render()
  } catch (error) {
    throw error instanceof TemplateFailure ? failure(error.problem) : error
  }
}
