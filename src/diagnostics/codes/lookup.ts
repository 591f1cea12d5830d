export const lookupCodes = {
  'path-not-found': 'error',
  'mapping-ambiguous': 'error',
  'mapping-unmatched': 'warning',
  'mapped-type-mismatch': 'warning',
  'mapped-type-not-found': 'warning',
  'mapping-not-applicable': 'warning',
  'property-name-clash': 'warning',
  'formatter-missing': 'warning',
  'formatter-failed': 'warning',
  'mapping-skipped': 'note',
  'required-parameter-dropped': 'note',
  'mapping-trace': 'note',
} as const
