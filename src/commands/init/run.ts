import { note } from '../../base/terminal.ts'
import type { Arguments } from '../shell/arguments.ts'
import { initSite } from './init.ts'

export async function run(args: Arguments): Promise<number> {
  const [dir = '.'] = args.operands
  const { created, updated, devScript, notes } = initSite(dir, { next: args.has('next') })
  for (const file of created) process.stdout.write(`created ${file}\n`)
  for (const file of updated) process.stdout.write(`updated ${file}\n`)
  for (const each of notes) note(each)
  note(`Next: ${dir === '.' ? '' : `cd ${quoted(dir)}, then `}npm install and npm run ${devScript}`)
  return 0
}

/** As the user's shell must be given it. */
function quoted(path: string): string {
  const isWindows = process.platform === 'win32'
  if ((isWindows ? /^[\p{L}\w./:\\-]+$/u : /^[\p{L}\w./-]+$/u).test(path)) return path
  return isWindows ? `"${path}"` : `'${path.replaceAll("'", `'\\''`)}'`
}
