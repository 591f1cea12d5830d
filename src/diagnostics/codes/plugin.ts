export const pluginCodes = {
  'declarations-clash': 'error',
  'declarations-unwritable': 'error',
  'entries-clash': 'error',
  'module-invalid': 'error',
} as const
