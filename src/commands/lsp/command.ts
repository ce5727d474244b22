import type { Command } from '../shell/arguments.ts'
import { cacheFlags, siteFlags } from '../shell/site-flags.ts'

export const lspCommand: Command = {
  operands: [],
  summary: 'Run the language server for an editor, on standard input and output',
  flags: {
    stdio: { help: 'does nothing; some editors pass it to every language server' },
    layout: siteFlags.layout,
    ...cacheFlags,
  },
  load: () => import('./run.ts'),
}
