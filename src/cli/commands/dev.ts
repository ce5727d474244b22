import { startPreview } from '../../dev/server.ts'
import { note } from '../../terminal.ts'
import type { Arguments } from '../arguments.ts'
import { noteInferredBase } from '../outcome.ts'
import { listenOptionsOf, untilInterrupted } from '../serving.ts'

export async function run(args: Arguments): Promise<number> {
  const options = { dir: args.operands[0], basePath: args.text('base-path'), ...args.cacheOptions }
  const preview = await startPreview({ ...options, ...listenOptionsOf(args) })
  const interrupted = untilInterrupted()
  noteInferredBase(preview.site)
  note(`Previewing ${preview.site.title} at ${preview.url}`)
  await interrupted
  await preview.close()
  // A check or a search index may be half done, and nobody is waiting for it.
  process.exit(0)
}
