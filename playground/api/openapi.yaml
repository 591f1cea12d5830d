openapi: 3.1.0
info:
  title: Coffee bar
  version: 1.0.0
servers:
  - url: /api
paths:
  /orders:
    get:
      operationId: listOrders
      summary: See the queue
      tags: [orders]
      responses:
        "200":
          description: The orders, oldest first.
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: schemas/receipt.yaml
    post:
      operationId: placeOrder
      summary: Place an order
      tags: [orders]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: schemas/order.yaml
      responses:
        "201":
          description: The order is in the queue.
          content:
            application/json:
              schema:
                $ref: schemas/receipt.yaml
        "422":
          description: The bar cannot make this.
          content:
            application/json:
              schema:
                type: object
                required: [reason]
                properties:
                  reason:
                    type: string
  /special:
    get:
      operationId: getSpecial
      summary: See today's special
      tags: [menu]
      responses:
        "200":
          description: The special.
          content:
            application/json:
              schema:
                $ref: schemas/special.yaml
