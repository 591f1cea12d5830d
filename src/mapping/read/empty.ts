import type { Level, Mapping } from '../types.ts'

function emptyLevel(): Level {
  return {
    types: [],
    schemas: [],
    parameterTypes: [],
    parameterNames: [],
    responses: [],
    added: [],
    dropped: [],
  }
}

/** What a run without a mapping file uses. */
export function emptyMapping(): Mapping {
  return {
    options: {},
    places: {},
    operations: { rename: [] },
    global: emptyLevel(),
    paths: [],
    extensions: [],
    rules: [],
  }
}
