description: An order that the bar has accepted.
type: object
required: [number, ready_at, order]
properties:
  number:
    type: integer
  ready_at:
    type: string
    format: date-time
  order:
    $ref: order.yaml
