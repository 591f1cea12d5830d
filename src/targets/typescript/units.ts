import type { ModuleName } from '../types.ts'
import { apiSection, payloadSection } from './modules/api/operation.ts'
import { clientSection } from './modules/client/operation.ts'
import type { Renderer } from './modules/models/index.ts'
import { schemasSection } from './modules/schemas/operation.ts'
import { type Section, SectionWriter, type UnitOutput } from './print/section.ts'
import { exchangeOf } from './shape/exchange.ts'
import type { Inputs } from './survey/inputs.ts'

export function renderEndpoint(
  key: string,
  inputs: Inputs,
  { modules, layout, templates }: Renderer,
): UnitOutput {
  const endpoint = inputs.endpoint(key)
  const section = (module: ModuleName, render: (writer: SectionWriter) => Section): Section | undefined =>
    modules.has(module) ? render(new SectionWriter(module, inputs, layout)) : undefined
  if (!endpoint.methods.length)
    return { api: section('api', (writer) => payloadSection(endpoint, writer, templates)) }

  const exchange = exchangeOf(endpoint, inputs)
  const api = section('api', (writer) => apiSection(endpoint, exchange, writer, templates))
  if (endpoint.isExcluded || !modules.has('client')) return { api }
  return {
    api,
    client: section('client', (writer) => clientSection(endpoint, exchange, writer, templates)),
    schemas: section('schemas', (writer) => schemasSection(exchange, writer)),
  }
}
