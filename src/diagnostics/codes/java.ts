export const javaCodes = {
  'java-name-invalid': 'error',
  'java-too-many-parameters': 'error',
  'java-limit': 'warning',
  'java-empty-class': 'warning',
  'java-body-kept-whole': 'warning',
  'java-operation-skipped': 'warning',
} as const
