import type { Command } from '../shell/arguments.ts'
import { siteFlags } from '../shell/site-flags.ts'
import { listenFlags } from '../shell/spec.ts'

export const devCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Preview the site, and see each save and its findings at once',
  flags: { ...listenFlags, ...siteFlags },
  load: () => import('./run.ts'),
}
