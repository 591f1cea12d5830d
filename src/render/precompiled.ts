import type { Translated } from './runtime.ts'

/**
 * The built-in templates as code, by `<target>/<name>`. The build fills this in, so that a run loads no compiler.
 * One that cannot be translated is there as its source.
 * Where the sources run as they are, it is empty, and each template is compiled from its file.
 */
export const precompiled: Record<string, Translated | string> = {}
