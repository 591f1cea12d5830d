/** What has been entered. This module imports nothing generated, so hot updates leave it alone. */
export const draft: Record<string, unknown> = {
  drink: 'flat_white',
  size: 'medium',
  extras: ['oat_milk'],
  quantity: 6,
  name: 'Table 4',
  email: 'table4@example.com',
}
