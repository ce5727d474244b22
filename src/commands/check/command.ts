import type { Command } from '../shell/arguments.ts'
import { siteFlags } from '../shell/site-flags.ts'
import { reportFlags } from '../shell/spec.ts'

export const checkCommand: Command = {
  operands: ['[PATH…]'],
  summary: 'Check links, navigation, redirects, content and examples, without a build',
  flags: {
    ...reportFlags,
    fix: { help: 'fix the mistakes that can mean only one thing' },
    'run-examples': { help: "run the config's examples.commands on each matching example" },
    schema: { value: 'F', help: 'hold Terraform examples against this provider schema; may be repeated' },
    only: { value: 'RULES', help: 'report only these rules or families, separated by commas' },
    since: { value: 'REF', help: 'report only what is new since this git revision' },
    baseline: { value: 'F', help: 'report only findings that are not recorded in this file' },
    'write-baseline': { value: 'F', help: "record today's findings in this file" },

    ...siteFlags,
  },
  load: () => import('./run.ts'),
}
