export const engineCodes = {
  'option-unknown': 'error',
  'option-invalid': 'error',
} as const
