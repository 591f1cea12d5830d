# yaml-language-server: $schema=../../mapping.schema.json
options:
  base-path:
    server-url: true

map:
  types:
    - type: string:date-time => Date

rules:
  Receipt.ready_at:
    name: readyAt
  Order.email:
    validation:
      message: We need an address for the receipt. # Try your own words.
