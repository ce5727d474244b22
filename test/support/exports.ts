import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { cli } from './cli.ts'
import { read } from './sites.ts'

/** Builds with the CLI, and returns a reader for the export's files. */
export async function built(dir, ...flags) {
  const result = await cli(['build', dir, ...flags])
  expect(result, result.stdout + result.stderr).toMatchObject({ status: 0 })
  const file = (name) => read(join(dir, 'out'), name)
  return { ...result, file, article: (name) => /<main.*<\/main>/s.exec(file(name))[0] }
}

/** A hash for each file under a folder. */
export function fingerprints(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((file) =>
    statSync(join(folder, file)).isFile(),
  )
  return Object.fromEntries(
    files.sort().map((file) => [
      file,
      createHash('sha1')
        .update(readFileSync(join(folder, file)))
        .digest('hex'),
    ]),
  )
}

export const svg = (width, height) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"/>`
