import { dotnetCodes } from './codes/dotnet.ts'
import { engineCodes } from './codes/engine.ts'
import { javaCodes } from './codes/java.ts'
import { lookupCodes } from './codes/lookup.ts'
import { mappingCodes } from './codes/mapping.ts'
import { modelCodes } from './codes/model.ts'
import { pluginCodes } from './codes/plugin.ts'
import { protoCodes } from './codes/proto.ts'
import { ruleCodes } from './codes/rules.ts'
import { sourceCodes } from './codes/source.ts'
import { templateCodes } from './codes/templates.ts'

/** Every diagnostic's code, with its severity. Codes are public: never rename one. */
export const severities = {
  ...sourceCodes,
  ...modelCodes,
  ...ruleCodes,
  ...mappingCodes,
  ...lookupCodes,
  ...dotnetCodes,
  ...javaCodes,
  ...templateCodes,
  ...protoCodes,
  ...engineCodes,
  ...pluginCodes,
} as const

export type Code = keyof typeof severities
