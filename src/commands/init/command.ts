import type { Command } from '../shell/arguments.ts'

export const initCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Start a site, with npm scripts and a CI workflow',
  flags: {},
  load: () => import('./run.ts'),
}
