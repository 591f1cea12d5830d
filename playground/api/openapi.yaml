openapi: 3.1.0
info:
  title: Coffee bar
  version: 1.0.0
servers:
  - url: /api
paths:
  /orders:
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
