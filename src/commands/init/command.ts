import type { Command } from '../shell/arguments.ts'

export const initCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Start a site, with npm scripts and a CI workflow',
  flags: { next: { help: 'make it a Next.js app that exports to out/' } },
  load: () => import('./run.ts'),
}
