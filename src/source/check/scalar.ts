// Names the one function that is used, so that the build leaves the rest of the package out of its chunk.
export { validate } from '@scalar/openapi-parser'
