import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { codeOf, messageOf, UserError } from '../../../base/errors.ts'
import { decode } from '../../../base/files/encoding.ts'
import { hashOf } from '../../../base/hash.ts'
import { LineIndex } from '../../../base/text/location.ts'
import { ProviderSchemas } from '../../../formats/terraform/provider-schema.ts'
import type { Site } from '../../../site/model/model.ts'

/** Several rules ask, and the preview and the editor ask again after each edit. */
let lastRead: { stamp: string; schemas: ProviderSchemas } | undefined

/** The provider schemas that a site names, if it names any. */
export function schemasOf({ config, sources }: Site): ProviderSchemas | undefined {
  const paths = config.examples?.schemas ?? []
  if (paths.length === 0) return undefined
  // At an earlier revision a committed schema has other bytes, so what a change to it breaks counts as new.
  const files = paths.map((path) => ({ path, earlier: sources.disk.changeAt(path) }))
  const stamp = files
    .map(({ path, earlier }) => (earlier ? hashOf(earlier) : refusing(path, () => stampOf(path))))
    .join()
  if (lastRead?.stamp === stamp) return lastRead.schemas
  const schemas = new ProviderSchemas()
  for (const { path, earlier } of files) refusing(path, () => addFile(schemas, earlier ?? readFileSync(path)))
  lastRead = { stamp, schemas }
  return schemas
}

function stampOf(path: string): string {
  const stats = statSync(path)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  return [path, stats.size, stats.mtimeMs, stats.ctimeMs].join()
}

function addFile(schemas: ProviderSchemas, bytes: Buffer): void {
  const { raw } = decode(bytes)
  let value: unknown
  try {
    value = JSON.parse(raw)
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0)
    const { line } = new LineIndex(raw).position(offset)
    throw new Error(
      raw.trim() === '' ? 'it is empty' : `it is not valid JSON${offset ? ` on line ${line}` : ''}`,
    )
  }
  if (!schemas.add(value)) throw new Error('it has no provider under "provider_schemas"')
}

function refusing<Result>(path: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    const name = relative('.', path)
    const cause = codeOf(error) === 'ENOENT' ? 'there is no such file' : (codeOf(error) ?? messageOf(error))
    throw new UserError(
      `${name}: this is not a provider schema (${cause}); make one with terraform providers schema -json, or with tofu providers schema -json`,
    )
  }
}
