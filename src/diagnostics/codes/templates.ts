export const templateCodes = {
  'template-syntax': 'error',
  'template-front-matter': 'error',
  'template-unknown-variable': 'error',
  'template-unknown-helper': 'error',
  'template-unknown-partial': 'error',
  'template-misuse': 'error',
  'template-failed': 'error',
  'template-duplicate': 'error',
  'template-name-similar': 'warning',
  'template-folder-empty': 'warning',
  'template-unused': 'note',
  'namespace-overridden': 'warning',
} as const
