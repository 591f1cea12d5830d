description: What the bar recommends today. No code serves it yet, so the dev server makes it up.
type: object
required: [name, price]
properties:
  name:
    type: string
    examples: [Cardamom cortado] # Try your own.
  price:
    type: integer
    minimum: 3
    maximum: 6
