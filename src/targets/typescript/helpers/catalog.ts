import { fileURLToPath } from 'node:url'
import { readRuntime } from '../../../../build/read-runtime.ts'
import type { Catalog } from './types.ts'

/** The build puts the value in place of this file, so that a run loads no parser. */
export const catalog: Catalog = readRuntime(fileURLToPath(new URL('../runtime', import.meta.url)))
