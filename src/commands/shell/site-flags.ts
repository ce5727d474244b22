import type { SiteOptions } from '../../platforms/load.ts'
import type { Arguments } from './arguments.ts'

export const cacheFlags = {
  'cache-dir': { value: 'D', help: 'keep the cache in this folder' },
  'no-cache': { help: 'do all the work again, without reading the cache' },
}

/** The flags of every command that reads a site. */
export const siteFlags = {
  layout: {
    value: 'NAME',
    help: 'read the folder in this layout, instead of the one that its files suggest',
  },
  versions: {
    value: 'LIST',
    help: 'latest, all, or names separated by commas (default: latest in a monorepo, else all)',
  },
  'base-path': { value: 'P', help: 'the path that the site is served at' },
  config: { value: 'F', help: "use this config file instead of the site's own" },
  exclude: { value: 'GLOB', help: 'report no findings in these files; may be repeated' },
  ...cacheFlags,
}

export function siteOptionsOf(args: Arguments): SiteOptions {
  return {
    dir: args.operands[0],
    layout: args.text('layout'),
    versions: args
      .text('versions')
      ?.split(',')
      .map((name) => name.trim()),
    basePath: args.text('base-path'),
    siteUrl: args.text('site-url'),
    config: args.text('config'),
    exclude: args.all('exclude'),
    schemas: args.all('schema'),
    ...args.cacheOptions,
  }
}
