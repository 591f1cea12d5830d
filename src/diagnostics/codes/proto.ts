export const protoCodes = {
  'proto-lock-invalid': 'error',
  'proto-lock-unsupported': 'error',
  'proto-lock-missing': 'warning',
  'proto-lock-ignored': 'warning',
  'proto-lock-unused': 'note',
  'proto-type-changed': 'warning',
} as const
