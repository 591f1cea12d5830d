description: An order that the bar has accepted.
type: object
required: [number, readyAt, order]
properties:
  number:
    type: integer
  readyAt:
    type: string
    format: date-time
  order:
    $ref: order.yaml
