import { isUtf8 } from 'node:buffer'
import type { Report } from '../../diagnostics/types.ts'
import type { Model } from '../../model/api.ts'
import { type Draft, type Drafts, planDrafts } from '../jsome/plan.ts'
import { buildNativeProject } from '../jsome/project/native.ts'
import { applyNamespace } from '../jsome/settings.ts'
import type { Declared, Summarize } from '../jsome/types.ts'
import { compare, Namespace } from '../naming.ts'
import type { LockFile, OutputFile, Plan, Target, TargetInput } from '../types.ts'
import type { FieldView, Package } from './body.ts'
import { protoEnumView } from './enum.ts'
import { protoFiles } from './files.ts'
import { type Entries, emptyLock, type Lock, printLock } from './lock/lock.ts'
import { readLock } from './lock/read.ts'
import { messageView } from './message.ts'
import { packageName, typeName } from './names.ts'
import { giveNumbers } from './numbering.ts'
import { reportPositions } from './positions.ts'
import { ownClass, type Slot, slotsOf } from './slots.ts'
import { canBeDeclared, type ProtoType, spell, typeOf } from './types.ts'

const MAX_STEM = 160
const TEMPLATES = { class: 'proto', union: 'proto', enum: 'proto.enum', constants: 'proto.string_enum' }

export const proto: Target = { plan: planProto, applyNamespace }

function planProto(input: TargetInput): Plan<OutputFile[]> {
  const project = buildNativeProject(input, { anyName: 'google.protobuf.Value', reserved: [] })
  const merged = new Set<unknown>(project.types.map((type) => type.kind === 'union' && ownClass(type)))
  const types = project.types
    .filter((type) => canBeDeclared(type) && !merged.has(type))
    .sort((a, b) => compare(a.name, b.name))
  const protoPackage: Package = {
    name: packageName(project.settings.namespace),
    project,
    names: nameInAscii(types),
  }
  const slots = new Map(types.map((type) => [type, slotsOf(type)]))

  const lockFile = input.openLock()
  const { lock, print } = openLock(lockFile, input.report)
  const models = new Map<Model, ProtoType>()
  for (const model of project.described.models.values()) {
    const type = project.models.get(model.id)
    if (type) models.set(model, typeOf(type))
  }
  const numbers = giveNumbers(slots, models, lock, input.report)

  const stems = stemsOf(types)
  function draftOf(type: Declared): Draft {
    const [template, entries] = [TEMPLATES[type.kind], numbers.get(type) as Entries]
    const view =
      type.kind === 'class' || type.kind === 'union'
        ? messageView(type, slots.get(type) as Slot[], entries, protoPackage)
        : protoEnumView(type, entries, protoPackage)
    return { path: `${stems.get(type)}_${template}.proto`, template, view }
  }
  const drafts: Drafts = new Map(types.map((type) => [type.file, [draftOf(type)]]))
  if (input.replaced) reportPositions(types, drafts, input)
  const summarize: Summarize = (type, member) => {
    for (const [owner, own] of slots) {
      const index = member ? own.findIndex((slot) => slot.member === member) : -1
      const field = index >= 0 && (draftOf(owner).view as { Fields: FieldView[] }).Fields[index]
      if (field) return [`name: ${field.Name}`, `type: ${field.Type}`]
    }
    return [`type: ${spell(typeOf(type), ({ name }) => name)}`]
  }
  return {
    ...planDrafts(drafts, project, input, summarize),
    assemble: (outputs) => [
      ...protoFiles(slots, ({ file }) => outputs.get(file)?.[0] as OutputFile, protoPackage, input),
      // The last file is written first, so no number is ever out without being in the lock.
      { path: lockFile.path, content: print() },
    ],
  }
}

/** Renames the types that proto cannot spell, and gives all names. */
function nameInAscii(types: Declared[]): Namespace {
  const names = new Namespace(types.map(({ name }) => name))
  for (const type of types)
    if (typeName(type.name) !== type.name) type.name = names.claim(typeName(type.name))
  return names
}

/** protoc's generators name a class after the file, so that is ASCII too. */
function stemsOf(types: Declared[]): Map<Declared, string> {
  const isPlain = ({ file }: Declared): boolean => /^\w[\w.-]*$/.test(file)
  const taken = new Namespace(
    types.filter(isPlain).map(({ file }) => file),
    (name) => name.toLowerCase(),
  )
  return new Map(
    types.map((type) => [type, isPlain(type) ? type.file : taken.claim(type.name.slice(0, MAX_STEM), '_')]),
  )
}

/** A lock that gains nothing stays as it is, byte for byte, if it is in the encoding that we write. */
function openLock({ file, bytes }: LockFile, report: Report): { lock: Lock; print(): string } {
  const lock = bytes && file ? readLock(file, bytes, report) : emptyLock()
  const before = printLock(lock)
  return {
    lock,
    print() {
      const now = printLock(lock)
      return bytes && now === before && isUtf8(bytes) ? bytes.toString() : now
    },
  }
}
