import type { ModuleName } from '../../types.ts'
import { Fragment, type Piece, type UnitOutput } from '../fragment.ts'
import type { Renderer } from '../model-unit.ts'
import type { Scope } from '../scope.ts'
import { apiPiece, payloadPiece } from './api-piece.ts'
import { clientPiece } from './client-piece.ts'
import { exchangeOf } from './exchange.ts'
import { schemasPiece } from './schemas-piece.ts'

export function renderEndpoint(
  key: string,
  scope: Scope,
  { modules, layout, templates }: Renderer,
): UnitOutput {
  const endpoint = scope.endpoint(key)
  const piece = (module: ModuleName, render: (fragment: Fragment) => Piece): Piece | undefined =>
    modules.has(module) ? render(new Fragment(module, scope, layout)) : undefined
  if (!endpoint.methods.length)
    return { api: piece('api', (fragment) => payloadPiece(endpoint, fragment, templates)) }

  const exchange = exchangeOf(endpoint, scope)
  const api = piece('api', (fragment) => apiPiece(endpoint, exchange, fragment, templates))
  if (endpoint.isExcluded || !modules.has('client')) return { api }
  return {
    api,
    client: piece('client', (fragment) => clientPiece(endpoint, exchange, fragment, templates)),
    schemas: piece('schemas', (fragment) => schemasPiece(exchange, fragment)),
  }
}
