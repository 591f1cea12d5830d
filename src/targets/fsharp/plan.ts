import { type Draft, type Drafts, planDrafts } from '../jsome/plan.ts'
import { buildNativeProject } from '../jsome/project/native.ts'
import { applyNamespace } from '../jsome/settings.ts'
import type { Declared, Summarize } from '../jsome/types.ts'
import { reportLimits } from '../jsome/views/warnings.ts'
import { compare } from '../naming.ts'
import type { OutputFile, Plan, Target, TargetInput } from '../types.ts'
import { checkOf } from './checks.ts'
import { fSharpFiles } from './files.ts'
import { isMandatory, Speller } from './speller.ts'
import { piecesOf } from './views.ts'

/** A model with one of these names would hide the attribute. */
const ATTRIBUTES =
  `CLIMutable CompilationRepresentation RequireQualifiedAccess JsonConverter JsonExtensionData JsonIgnore
  JsonPropertyName JsonRequired Discriminator Wire`
    .split(/\s+/)
    .map((name) => `${name}Attribute`)

export const fsharp: Target = { plan: planFSharp, applyNamespace }

/** All is in one file, unless templates were chosen by name: then each has a file per type, as in Jsome. */
function planFSharp(input: TargetInput): Plan<OutputFile[]> {
  const project = buildNativeProject(input, { anyName: 'JsonElement', reserved: ATTRIBUTES })
  const speller = new Speller(project)
  reportLimits(project, (value, type) => speller.bareLiteral(value, type), input.report)
  const [hasRecords, hasModules] = ['FSharp', 'FSharpModule'].map((name) => input.chosen?.has(name) ?? true)
  const isSplit = input.chosen !== undefined

  function draftsOf(type: Declared): Draft[] {
    const [declaration, module] = piecesOf(type, speller, isSplit && !!hasRecords)
    return [
      { ...declaration, path: `${type.file}_${hasRecords ? 'FSharp' : 'FSharpModule'}.fs` },
      ...(module && hasModules ? [{ ...module, path: `${type.file}_FSharpModule.fs` }] : []),
    ]
  }
  const types = project.types.toSorted((a, b) => compare(a.name, b.name))
  const drafts: Drafts = new Map(types.map((type) => [type.file, draftsOf(type)]))
  const summarize: Summarize = (type, member) => {
    if (!member) return [`type: ${speller.type(type)}`]
    const initial = member.default === undefined ? undefined : speller.bareLiteral(member.default, type)
    const check = checkOf(member, speller)
    return [
      `name: ${member.name}`,
      `type: ${speller.type(type, isMandatory(member))}`,
      ...(initial ? [`default: ${initial}`] : []),
      ...(check ? [`check: ${check}`] : []),
    ]
  }
  return {
    ...planDrafts(drafts, project, input, summarize),
    assemble: (outputs) =>
      fSharpFiles(({ file }) => outputs.get(file) ?? [], isSplit, speller, input.templates),
  }
}
