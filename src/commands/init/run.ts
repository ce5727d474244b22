import { note } from '../../base/terminal.ts'
import type { Arguments } from '../shell/arguments.ts'
import { initSite } from './init.ts'

export async function run({ operands: [dir = '.'] }: Arguments): Promise<number> {
  const { created, notes } = initSite(dir)
  for (const file of created) process.stdout.write(`created ${file}\n`)
  for (const each of notes) note(each)
  note(`Next: ${dir === '.' ? '' : `cd ${dir}, then `}npm install and npm run dev`)
  return 0
}
