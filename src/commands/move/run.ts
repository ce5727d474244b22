import { note, printable } from '../../base/terminal.ts'
import type { Arguments } from '../shell/arguments.ts'
import { planMove } from './move.ts'

export async function run(args: Arguments): Promise<number> {
  const [from = '', to = ''] = args.operands
  const changes = await planMove(from, to)
  if (!args.has('dry-run')) changes.commit()
  process.stdout.write(`${changes.summary.map(printable).join('\n')}\n`)
  for (const each of changes.notes) note(each)
  if (args.has('dry-run')) note('This was a dry run: nothing was changed.')
  return 0
}
