import { isAbsolute, resolve } from 'node:path'
import { UserError } from '../../base/errors.ts'
import type { Sources } from '../../base/files/sources.ts'

/** The absolute paths of the provider schemas. Those of the config stay in the repository; a flag may name any file. */
export function schemaPaths(configured: string[] = [], given: string[] = [], sources: Sources): string[] {
  const paths = new Set(given.map((file) => resolve(file)))
  for (const file of configured) {
    const path = isAbsolute(file) ? file : sources.pathOf(file)
    const refusal = paths.has(path) ? undefined : sources.boundaryOf('').refusalToOpen(path)
    if (refusal) throw new UserError(`the schema ${file} is not read: it ${refusal}`)
    paths.add(path)
  }
  return [...paths]
}
