import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { codeOf } from '../../base/errors.ts'
import { isInside } from '../../base/files/paths.ts'
import { EmbeddedSite } from './embedded-site.ts'
import type { Settings } from './protocol.ts'

/** Next.js keeps this folder between builds, and deploys none of it. */
export const exportFolderOf = ({ appRoot }: Settings): string => join(appRoot, '.next/cache/plumbdoc')

/** The site as `prepare` exported it. */
export function exportedSite(settings: Settings): EmbeddedSite {
  const folder = exportFolderOf(settings)
  const read = async (file: string): Promise<Buffer | undefined> => {
    if (!isInside(folder, join(folder, file))) return undefined
    return readFile(join(folder, file)).catch((error) => {
      if (['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG'].includes(codeOf(error) ?? '')) return undefined
      throw error
    })
  }
  return new EmbeddedSite(read, settings)
}
