import { relativeFile } from '../../base/files/paths.ts'
import { note } from '../../base/terminal.ts'
import { siteRoot } from '../../platforms/load.ts'
import { siteFolderFor } from '../../project/site-finder.ts'
import { listenOptionsOf, untilInterrupted } from '../serve/serving.ts'
import type { Arguments } from '../shell/arguments.ts'
import { noteHowRead } from '../shell/outcome.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { startPreview } from './server.ts'

export async function run(args: Arguments): Promise<number> {
  const options = siteOptionsOf(args)
  const preview = await startPreview({ ...options, dir: await siteFolderFor(options) }, listenOptionsOf(args))
  const interrupted = untilInterrupted()
  noteHowRead(preview.site, relativeFile(siteRoot(options.dir), preview.site.root))
  note(`Previewing ${preview.site.title} at ${preview.url}`)
  await interrupted
  await preview.close()
  // A check or a search index may be half done, and nobody is waiting for it.
  process.exit(0)
}
