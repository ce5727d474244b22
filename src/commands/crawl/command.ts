import type { Command } from '../shell/arguments.ts'
import { cacheFlags } from '../shell/site-flags.ts'
import { reportFlags } from '../shell/spec.ts'

export const crawlCommand: Command = {
  operands: ['URL'],
  summary: 'Check the links, anchors and assets of a served site, whoever built it',
  flags: {
    ...reportFlags,
    'max-pages': { value: 'N', help: 'read at most N pages (default: 10000)' },
    'max-depth': { value: 'N', help: 'read pages at most N links from the first (default: 100)' },
    concurrency: { value: 'N', help: 'requests to the site at once (default: 8)' },
    'ignore-robots': { help: 'request what robots.txt disallows' },
    ...cacheFlags,
  },
  load: () => import('./run.ts'),
}
