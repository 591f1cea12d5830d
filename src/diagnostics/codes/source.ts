export const sourceCodes = {
  'file-not-found': 'error',
  'syntax-error': 'error',
  'ref-not-found': 'error',
} as const
