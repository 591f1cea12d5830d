description: What one customer asks for.
type: object
required: [drink, size, quantity, name, email]
properties:
  drink:
    $ref: drink.yaml
  size:
    $ref: size.yaml
  extras:
    type: array
    maxItems: 2 # Try 1.
    items:
      $ref: extra.yaml
  quantity:
    type: integer
    minimum: 1
    maximum: 4 # Try 10.
  name:
    description: What the barista calls out.
    type: string
    minLength: 2
    maxLength: 20
  email:
    description: Where the receipt goes.
    type: string
    format: email
