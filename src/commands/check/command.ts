import type { Command } from '../shell/arguments.ts'
import { siteFlags } from '../shell/site-flags.ts'
import { reportFlags } from '../shell/spec.ts'

export const checkCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Check links, navigation, redirects, content and examples, without a build',
  flags: {
    ...reportFlags,
    fix: { help: 'mend what has exactly one safe reading' },
    'run-examples': { help: "run the config's examples.commands on each matching example" },
    only: { value: 'RULES', help: 'report only these rules or families, separated by commas' },
    since: { value: 'REF', help: 'report only what is new since this git revision' },
    baseline: { value: 'F', help: 'report only what this baseline file does not hold' },
    'write-baseline': { value: 'F', help: "record today's findings in this file" },

    ...siteFlags,
  },
  load: () => import('./run.ts'),
}
