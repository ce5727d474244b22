import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { note } from '../../base/terminal.ts'
import type { Arguments } from '../shell/arguments.ts'
import { serveExport } from './serve-export.ts'
import { listenOptionsOf, untilInterrupted } from './serving.ts'

export async function run(args: Arguments): Promise<number> {
  const out = resolve(args.text('out') ?? (await defaultOut(args.operands[0] ?? '.')))
  const { url, close } = await serveExport(out, listenOptionsOf(args))
  const stopped = untilInterrupted()
  note(`Serving the export at ${url}`)
  await stopped
  await close()
  return 0
}

/** Where `build` would have written, had it been given this folder. */
async function defaultOut(dir: string): Promise<string> {
  if (existsSync(join(dir, 'out')) || !existsSync(dir)) return join(dir, 'out')
  const { siteFolderFor } = await import('../../project/site-finder.ts')
  return join(await siteFolderFor({ dir }), 'out')
}
