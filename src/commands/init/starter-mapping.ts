/** It changes nothing until a line is uncommented. `schema` is the path of mapping.schema.json from it. */
export function starterText(schema: string): string {
  return `# yaml-language-server: $schema=${schema}

# Reshapes the generated code without touching the description.
# Every key is optional: uncomment the lines that you need.

options:
  # model-name-suffix: Dto          # Pet becomes PetDto
  # model-type: record              # immutable models
  # enum-type: string               # enums stay strings
  # model-unreferenced: false       # only the models that operations use
  # package-name: com.example.api   # for Java

operations:
  # include: ['tag:pets', 'getUser*', 'GET /store/*']   # only these, and their models
  # exclude: [deprecated]
  # rename: { '*Controller_*': '$2$1' }                 # PetController_list is listPet

typescript:
  # property-names: camel           # first_name is firstName in code
  # inline-types: named             # Pet.status is PetStatus
  # enum-keys: title                # keys from the titles of constants
  # one-of: any                     # the members of a oneOf may overlap
  # unchecked-formats: [date-time]  # for servers that bend a format
  # zod: mini                       # smaller bundles

map:
  types:
    # - type: string:date-time => Date
    # - type: Money => ./money#Money   # your own type, relative to this file
    #   schema: ./money#MoneySchema    # and its Zod schema or codec
  paths:
    # /internal/health:
    #   exclude: true

rules:
  # Order.internalNote:
  #   include: false
  # Order.customer.email:
  #   description: Where receipts are sent.
  #   validation:
  #     required: true
  #     message: Enter an email address.
  # "*.created_at":
  #   name: createdAt
`
}
