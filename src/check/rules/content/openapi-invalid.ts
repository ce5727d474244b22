import { defineRule } from '../rule.ts'

const description = (schema: string): string => `openapi: 3.1.0
info: { title: Rooms, version: "1" }
paths:
  /rooms:
    get:
      responses:
        "200": { $ref: "#/components/responses/${schema}" }
components:
  responses:
    Rooms: { description: Every room. }
`

export const openapiInvalid = defineRule({
  id: 'openapi-invalid',
  severity: 'error',
  family: 'content',
  summary: 'An OpenAPI description has a mistake.',
  explanation:
    'A file that cannot be read, or a `$ref` that leads nowhere, is an error, as a page then lacks a part. ' +
    'A smaller fault, such as a path parameter that is not described or an `operationId` that is used twice, is a warning. ' +
    'The rest of the description is still published.',
  examples: [
    {
      title: 'A misspelt reference',
      given: { 'plumbdoc.config.json': '{ "openapi": [{ "file": "openapi.yaml", "section": "api" }] }\n' },
      wrong: { 'openapi.yaml': description('Room') },
      message: '#/components/responses/Room leads nowhere',
      right: { 'openapi.yaml': description('Rooms') },
    },
  ],
})
