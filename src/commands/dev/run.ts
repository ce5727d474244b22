import { note } from '../../base/terminal.ts'
import { listenOptionsOf, untilInterrupted } from '../serve/serving.ts'
import type { Arguments } from '../shell/arguments.ts'
import { noteHowRead } from '../shell/outcome.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { startPreview } from './server.ts'

export async function run(args: Arguments): Promise<number> {
  const preview = await startPreview(siteOptionsOf(args), listenOptionsOf(args))
  const interrupted = untilInterrupted()
  noteHowRead(preview.site)
  note(`Previewing ${preview.site.title} at ${preview.url}`)
  await interrupted
  await preview.close()
  // A check or a search index may be half done, and nobody is waiting for it.
  process.exit(0)
}
