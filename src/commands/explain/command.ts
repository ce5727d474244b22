import type { Command } from '../shell/arguments.ts'

export const explainCommand: Command = {
  operands: ['[RULE]'],
  summary: 'Explain a rule, or list them all',
  flags: {},
  load: () => import('./run.ts'),
}
