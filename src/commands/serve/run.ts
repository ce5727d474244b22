import { join, resolve } from 'node:path'
import { note } from '../../base/terminal.ts'
import type { Arguments } from '../shell/arguments.ts'
import { serveExport } from './serve-export.ts'
import { listenOptionsOf, untilInterrupted } from './serving.ts'

export async function run(args: Arguments): Promise<number> {
  const out = resolve(args.text('out') ?? join(args.operands[0] ?? '.', 'out'))
  const { url, close } = await serveExport(out, listenOptionsOf(args))
  const stopped = untilInterrupted()
  note(`Serving the export at ${url}`)
  await stopped
  await close()
  return 0
}
