import { realpathSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { Cache, type CacheOptions } from '../cache/cache.ts'
import { type LoadedConfig, loadConfig } from '../config/load.ts'
import type { VersionConfig } from '../config/schema.ts'
import { UserError } from '../errors.ts'
import { mountRedirects } from '../redirects/mount.ts'
import { normalizeBasePath } from './base-path.ts'
import type { Release, Site } from './model.ts'
import { listRelease, loadRelease, type ReleaseSource } from './release.ts'
import { titleFromName } from './routes.ts'
import { relativeFile, Sources } from './sources.ts'

export interface SiteOptions extends CacheOptions {
  /** The site's folder; by default the current one. */
  dir?: string | undefined
  basePath?: string | undefined
  siteUrl?: string | undefined
}

export function siteRoot(dir = '.'): string {
  const stats = statSync(dir, { throwIfNoEntry: false })
  if (!stats?.isDirectory())
    throw new UserError(`${dir}: ${stats ? 'this is a file, not a folder' : 'no such folder'}`)
  return realpathSync.native(dir)
}

/** What a caller already knows, and the site should not be asked for again. */
export interface Known {
  config?: LoadedConfig | undefined
  olderReleases?: ReleaseSource[]
  /** The caller only parses pages, so navigation and redirects are left unread. */
  pagesOnly?: boolean
}

/** Reads a site's structure: its config, files, navigation and redirects. No page is parsed yet. */
export async function loadSite(options: SiteOptions = {}, known: Known = {}): Promise<Site> {
  const root = siteRoot(options.dir)
  const loaded = known.config ?? (await loadConfig(root))
  const config = { ...loaded.config, siteUrl: options.siteUrl ?? loaded.config.siteUrl }
  const sources = new Sources(root)

  const locate = (version: VersionConfig): Promise<ReleaseSource> =>
    locateVersion(version, root, new Cache(root, options))
  const older = known.olderReleases ?? (await Promise.all((config.versions ?? []).map(locate)))
  for (const { filePrefix, root: folder } of older) sources.mount(filePrefix, folder)
  const label = config.versionLabel ?? 'Latest'
  const skipped = new Set(older.map((source) => source.root))
  const read = known.pagesOnly ? listRelease : loadRelease
  const latest = await read({ root, filePrefix: '', version: '', label }, skipped, sources)
  const releases: Release[] = [latest]
  for (const source of older) releases.push(await read(source, new Set(), sources))

  const stated = options.basePath ?? config.basePath ?? pathOfSiteUrl(config.siteUrl)
  const basePath = stated === undefined ? latest.linkBase : normalizeBasePath(stated)
  return {
    root,
    config,
    configHash: loaded.hash,
    configInputs: loaded.inputs,
    sources,
    title: config.title ?? (latest.linkBase ? titleFromName(basename(latest.linkBase)) : 'Documentation'),
    basePath,
    basePathInferred: stated === undefined && basePath !== '',
    latest,
    releases,
    pages: releases.flatMap((release) => release.pages),
    redirects: mountRedirects(latest.redirects, {
      linkBase: latest.linkBase,
      basePath,
      sections: latest.sections.map(({ name }) => name),
    }),
  }
}

function pathOfSiteUrl(siteUrl: string | undefined): string | undefined {
  if (siteUrl === undefined) return undefined
  if (!/^https?:\/\//i.test(siteUrl) || !URL.canParse(siteUrl)) {
    throw new UserError(`"${siteUrl}" is not a site URL: write one such as https://docs.example.com`)
  }
  const { pathname } = new URL(siteUrl)
  return pathname === '/' ? undefined : pathname
}

async function locateVersion(
  { name, label = name, dir = '.', ref }: VersionConfig,
  root: string,
  cache: Cache,
): Promise<ReleaseSource> {
  const folder = dir.replaceAll('\\', '/')
  if (ref !== undefined) {
    const { snapshot } = await import('../git/snapshot.ts')
    const filePrefix = `${ref}:${folder === '.' ? '' : `${folder}/`}`
    return { version: name, label, root: snapshot(root, ref, folder, cache), filePrefix }
  }
  const versionRoot = siteRoot(resolve(root, folder))
  if (versionRoot === root) throw new UserError(`version ${name} names the site's own folder`)
  return { version: name, label, root: versionRoot, filePrefix: `${relativeFile(root, versionRoot)}/` }
}
