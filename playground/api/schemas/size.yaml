type: string
enum: [small, medium, large]
