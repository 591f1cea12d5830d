export const engineCodes = {
  'option-unknown': 'error',
  'option-invalid': 'error',
  'option-missing': 'error',
  'command-unknown': 'error',
  'output-clash': 'error',
  'output-path-invalid': 'error',
  'output-unwritable': 'error',
  'manifest-unsupported': 'error',
  'manifest-repaired': 'note',
  'internal-error': 'error',
} as const
