import type { Command } from '../shell/arguments.ts'
import { siteFlags } from '../shell/site-flags.ts'
import { outFlag } from '../shell/spec.ts'

export const buildCommand: Command = {
  operands: ['[DIR]'],
  summary: 'Build the site as static files',
  flags: {
    out: outFlag,

    'site-url': { value: 'U', help: "the site's public URL, for the sitemap and canonical links" },
    target: {
      value: 'HOST',
      help: 'add redirect files for netlify, cloudflare, vercel, nginx or github-pages',
    },
    strict: { help: 'fail on any error that check would report' },
    ...siteFlags,
  },
  load: () => import('./run.ts'),
}
