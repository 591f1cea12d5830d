export const modelCodes = {
  'not-a-description': 'error',
} as const
