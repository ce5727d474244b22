import type { Command } from '../shell/arguments.ts'
import { siteFlags } from '../shell/site-flags.ts'

export const fixCommand: Command = {
  operands: ['[PATH…]'],
  summary: 'Repair broken links, all those with one cause at a time',
  flags: {
    replace: { value: 'OLD NEW', help: 'point every link to the URL OLD at NEW, without asking' },
    'dry-run': { help: 'list the changes, and make none' },
    ...siteFlags,
  },
  load: () => import('./run.ts'),
}
