export const mappingCodes = {
  'mapping-format-unsupported': 'error',
  'not-a-mapping': 'error',
  'mapping-line-invalid': 'error',
  'mapping-outdated': 'error',
  'mapping-unwritable': 'error',
  'mapping-key-unknown': 'warning',
  'mapping-key-misplaced': 'warning',
  'mapping-value-invalid': 'warning',
  'mapping-text-ignored': 'warning',
  'mapping-conflict': 'warning',
} as const
