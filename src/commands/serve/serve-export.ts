import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { isHidden } from '../../base/files/boundary.ts'
import { relativeFile } from '../../base/files/paths.ts'
import { encodeUrlText } from '../../base/text/url.ts'
import {
  appManifestFile,
  type Manifest,
  manifestFile,
  parseManifest,
} from '../../render/deploy-targets/manifest.ts'
import { type Listening, type ListenOptions, listen } from './listen.ts'
import { createSiteHandler, type Handler } from './site-handler.ts'

/** Serves an export with its redirects. The `url` that it gives has the base path. */
export async function serveExport(out: string, options: ListenOptions): Promise<Listening> {
  if (!existsSync(join(out, manifestFile)) && !existsSync(join(out, 'index.html'))) {
    throw new UserError(`there is no export in ${out}: run plumbdoc build first`)
  }
  const read = (outPath: string): Promise<Buffer | undefined> => readInside(out, outPath)
  let loaded: { text: string | undefined; manifest: Manifest; handler: Handler } | undefined
  // Looked at on each request, so that a new build is served with its own rules.
  const current = async (): Promise<NonNullable<typeof loaded>> => {
    const text = ((await read(manifestFile)) ?? (await read(appManifestFile)))?.toString()
    if (loaded && loaded.text === text) return loaded
    const manifest = text === undefined ? { basePath: '', redirects: [] } : await parseManifest(text)
    loaded = { text, manifest, handler: createSiteHandler({ ...manifest, read }) }
    return loaded
  }
  const { basePath } = (await current()).manifest
  const { url, close } = await listen(
    async (request, response) => (await current()).handler(request, response),
    options,
  )
  return { url: `${url}${encodeUrlText(basePath)}/`, close }
}

/**
 * A file in a folder, as a web host would find it: in its exact letter case, and not through a symbolic link
 * that leads out. Hidden files, such as those of a checkout in the folder, are not served.
 */
export async function readInside(folder: string, path: string): Promise<Buffer | undefined> {
  try {
    // For small local files, handing each step to the thread pool costs more than the step.
    const real = relativeFile(realpathSync.native(folder), realpathSync.native(join(folder, path)))
    const [asked, found] = [path.normalize(), real.normalize()]
    const isMiscased = asked !== found && asked.toLowerCase() === found.toLowerCase()
    const isRefused = isMiscased || isAbsolute(real) || real.split('/').some(isHidden)
    return isRefused ? undefined : readFileSync(join(folder, real))
  } catch {
    return undefined
  }
}
