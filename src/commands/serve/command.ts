import type { Command } from '../shell/arguments.ts'
import { listenFlags, outFlag } from '../shell/spec.ts'

export const serveCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Serve the built site as a host would, with its redirects',
  flags: { out: outFlag, ...listenFlags },
  load: () => import('./run.ts'),
}
