import type { Options } from '../engine/types.ts'

export type PluginOptions = Options | readonly Options[]

export function listOf(options: PluginOptions): readonly Options[] {
  return Array.isArray(options) ? options : [options as Options]
}

/** Whether any entry has an `outDir`. The options are not checked yet, and may be anything. */
export function writesFiles(options: PluginOptions): boolean {
  return listOf(options).some((each) => each?.outDir !== undefined)
}

/** Only a mapping can make generated code import a module of the user's. */
export function hasMapping(options: PluginOptions): boolean {
  return listOf(options).some((each) => 'mapping' in Object(each))
}
