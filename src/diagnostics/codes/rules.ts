export const ruleCodes = {
  'rule-path-not-found': 'warning',
  'rule-not-applicable': 'warning',
  'rule-default-mismatch': 'warning',
  'rule-name-clash': 'warning',
  'rule-bounds-conflict': 'warning',
  'rule-reach-limited': 'warning',
  'excluded-model-referenced': 'warning',
  'max-depth-exceeded': 'warning',
  'rule-edits-shared-model': 'note',
  'rule-drops-default': 'note',
} as const
