/** The runtime is written with what both flavors of Zod have. They differ in the import and in the names of classes. */
export type ZodFlavor = 'classic' | 'mini'

export function zodImport(flavor: ZodFlavor): string {
  return `import * as z from '${flavor === 'mini' ? 'zod/mini' : 'zod'}';`
}

/** `z.ZodObject` is `z.ZodMiniObject` in Zod Mini. */
export function zodName(member: string, flavor: ZodFlavor): string {
  return `z.${flavor === 'mini' ? member.replace(/^Zod/, 'ZodMini') : member}`
}
