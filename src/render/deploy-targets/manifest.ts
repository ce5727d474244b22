import { UserError } from '../../base/errors.ts'
import { startOf } from '../../base/text/location.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { validateRule } from '../../formats/redirects/validate.ts'
import { appFilesFolder } from '../out-paths.ts'

/** Tells `plumbdoc serve` what a host would have been told, so that it needs nothing but the export. */
export const manifestFile = 'plumbdoc-export.json'
/** Where a Next.js app's export has it. */
export const appManifestFile = `${appFilesFolder}/${manifestFile}`

export interface Manifest {
  basePath: string
  redirects: RedirectRule[]
}

export function formatManifest({ basePath, redirects }: Manifest): string {
  const entries = redirects
    .filter((rule) => !rule.conditional)
    .map(({ source, destination, status }) => ({ source, destination, statusCode: status }))
  return `${JSON.stringify({ basePath, redirects: entries })}\n`
}

export async function parseManifest(text: string): Promise<Manifest> {
  const damaged = new UserError(`${manifestFile} in the export is damaged: run plumbdoc build again`)
  let data: { basePath?: unknown; redirects?: unknown } | null
  try {
    data = JSON.parse(text)
  } catch {
    throw damaged
  }
  if (typeof data?.basePath !== 'string' || !Array.isArray(data.redirects)) throw damaged
  const results = await Promise.all(
    data.redirects.map((entry) => validateRule(entry, () => startOf(manifestFile))),
  )
  return { basePath: data.basePath, redirects: results.filter((result) => 'source' in result) }
}
