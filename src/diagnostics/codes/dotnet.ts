export const dotnetCodes = {
  'definition-conflict': 'error',
  'namespace-invalid': 'error',
  'dotnet-type-widened': 'warning',
  'dotnet-pattern-skipped': 'warning',
  'dotnet-default-skipped': 'warning',
  'inline-bodies-skipped': 'warning',
} as const
