import type { Arguments } from './arguments.ts'

export interface Flag {
  help: string
  /** What its value is called in the help; a flag without one is a switch. */
  value?: string
}

export interface CommandSpec {
  /** Positional arguments; those in brackets may be left out. */
  operands: string[]
  summary: string
  flags: Record<string, Flag>
  load(): Promise<{ run(args: Arguments): Promise<number> }>
}

const cacheFlags = {
  'cache-dir': { value: 'D', help: 'keep the cache in this folder' },
  'no-cache': { help: 'read no cache' },
}
const basePath = { value: 'P', help: 'the path that the site is served at' }
const out = { value: 'D', help: "the export's folder (default: DIR/out)" }
const listenFlags = {
  port: { value: 'N', help: 'the port to listen on (default: 3000; 0 picks a free one)' },
  host: { value: 'H', help: 'the address to listen on (default: loopback)' },
}
const reportFlags = {
  format: { value: 'F', help: 'pretty (default), json, github, sarif or junit' },
  external: { help: 'request external links too' },
  'allow-private': { help: 'let --external request loopback and private addresses' },
  'max-warnings': { value: 'N', help: 'exit 1 when there are more than N warnings' },
}

/** The whole command line. `--help` and the manual's CLI page are both made from it. */
export const commands: Record<string, CommandSpec> = {
  dev: {
    operands: ['[DIR]'],
    summary: 'Preview the site, and see each save and its findings at once',
    flags: { ...listenFlags, 'base-path': basePath, ...cacheFlags },
    load: () => import('./commands/dev.ts'),
  },
  build: {
    operands: ['[DIR]'],
    summary: 'Export the site as static files',
    flags: {
      out,
      'base-path': basePath,
      'site-url': { value: 'U', help: "the site's public URL, for the sitemap and canonical links" },
      target: {
        value: 'HOST',
        help: 'add redirect files for netlify, cloudflare, vercel, nginx or github-pages',
      },
      strict: { help: 'fail on any error that check would report' },
      ...cacheFlags,
    },
    load: () => import('./commands/build.ts'),
  },
  check: {
    operands: ['[DIR]'],
    summary: 'Check links, navigation, redirects, content and examples, without a build',
    flags: {
      ...reportFlags,
      fix: { help: 'mend what has exactly one safe reading' },
      only: { value: 'RULES', help: 'report only these rules or families, separated by commas' },
      since: { value: 'REF', help: 'report only what is new since this git revision' },
      baseline: { value: 'F', help: 'report only what this baseline file does not hold' },
      'write-baseline': { value: 'F', help: "record today's findings in this file" },
      'base-path': basePath,
      ...cacheFlags,
    },
    load: () => import('./commands/check.ts'),
  },
  crawl: {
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
    load: () => import('./commands/crawl.ts'),
  },
  serve: {
    operands: ['[DIR]'],
    summary: 'Serve the export as a host would, with its redirects',
    flags: { out, ...listenFlags },
    load: () => import('./commands/serve.ts'),
  },
  mv: {
    operands: ['FROM', 'TO'],
    summary: 'Move a page or a folder, and update the links, navigation and redirects',
    flags: { 'dry-run': { help: 'list the changes, and make none' } },
    load: () => import('./commands/mv.ts'),
  },
  init: {
    operands: ['[DIR]'],
    summary: 'Start a site, with npm scripts and a CI workflow',
    flags: {},
    load: () => import('./commands/init.ts'),
  },
  explain: {
    operands: ['[RULE]'],
    summary: 'Explain a rule, or list them all',
    flags: {},
    load: () => import('./commands/explain.ts'),
  },
}
