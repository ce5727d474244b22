// Writes the JSON Schema of the config from the schema that validates it, so that the two cannot differ.
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { toJsonSchema } from '@valibot/to-json-schema'
import { build } from 'esbuild'
import { root } from './source-hash.mjs'

const source = `${root}/src/site/config/schema.ts`

export async function configSchema() {
  const outfile = `${root}/dist/config-schema.mjs`
  await build({
    entryPoints: [source],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  })
  const { configSchema: own } = await import(pathToFileURL(outfile).href)
  rmSync(outfile)
  // Checks that are functions have no JSON form. plumbdoc still makes them when it loads the config.
  const schema = toJsonSchema(own, { errorMode: 'ignore', typeMode: 'input' })
  // Any language's tag may be a key here, which its own schema learns from the value.
  Object.assign(/** @type {any} */ (schema).properties.theme.properties, { strings: { type: 'object' } })
  const keys = readFileSync(source, 'utf8').split('export const configSchema')[1] ?? ''
  for (const [, description, key] of keys.matchAll(/^ {4}\/\*\* (.+) \*\/\r?\n {4}(\w+):/gm))
    Object.assign(schema.properties?.[key] ?? {}, { description })
  writeFileSync(
    `${root}/dist/config.schema.json`,
    `${JSON.stringify({ title: 'plumbdoc config', ...schema }, null, 2)}\n`,
  )
}
