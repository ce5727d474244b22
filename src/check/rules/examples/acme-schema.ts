import type { ExampleFiles } from '../rule.ts'

const block = {
  attributes: { name: { type: 'string', required: true }, size: { type: 'number', optional: true } },
}
const schema = {
  provider_schemas: { 'example.com/acme/acme': { resource_schemas: { acme_disk: { block } } } },
}

/** A site with the schema of a small provider, for the examples of the rules that need one. */
export const acmeSchemaFiles: ExampleFiles = {
  'plumbdoc.config.json': '{ "examples": { "schemas": ["schema.json"] } }\n',
  'schema.json': `${JSON.stringify(schema)}\n`,
}
