import { join, resolve } from 'node:path'
import { serveExport } from '../../serve/serve-export.ts'
import { note } from '../../terminal.ts'
import type { Arguments } from '../arguments.ts'
import { listenOptionsOf, untilInterrupted } from '../serving.ts'

export async function run(args: Arguments): Promise<number> {
  const out = resolve(args.text('out') ?? join(args.operands[0] ?? '.', 'out'))
  const { url, close } = await serveExport(out, listenOptionsOf(args))
  const stopped = untilInterrupted()
  note(`Serving the export at ${url}`)
  await stopped
  await close()
  return 0
}
