import { realpathSync, statSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { UserError } from '../base/errors.ts'
import { Cache, type CacheOptions } from '../base/files/cache.ts'
import type { OverlayFs } from '../base/files/overlay-fs.ts'
import { relativeFile } from '../base/files/paths.ts'
import { Sources } from '../base/files/sources.ts'
import { mountRedirects } from '../formats/redirects/mount.ts'
import { type LoadedConfig, loadConfig, refuseConfig } from '../site/config/load.ts'
import type { SiteConfig, VersionConfig } from '../site/config/schema.ts'
import { schemaPaths } from '../site/config/schema-paths.ts'
import type { Locale, Platform, Scope, TreeReading } from '../site/contract/platform.ts'
import { refuseUnknownVersions } from '../site/contract/platform.ts'
import type { ReleaseSource } from '../site/contract/tree.ts'
import { Tree } from '../site/contract/tree.ts'
import { loadLocale, localeFolderOf } from '../site/locales/locale-site.ts'
import type { Release, Site } from '../site/model/model.ts'
import { arrangeSections } from '../site/model/section-order.ts'
import { bare } from './bare/index.ts'
import { normalizeBasePath } from './hashicorp/base-path.ts'
import { includeDirsOf, includePathsOf } from './include-dirs.ts'
import { detectPlatform, platformNamed, platforms, type Signs, signsOf } from './index.ts'
import { inferTitle } from './site-title.ts'

export interface SiteOptions extends CacheOptions {
  /** The site's folder; by default the current one. */
  dir?: string | undefined
  /** How to read it; by default its files say. */
  layout?: string | undefined
  /** Which releases to take: `latest`, `all` or their names. */
  versions?: string[] | undefined
  basePath?: string | undefined
  siteUrl?: string | undefined
  /** Provider schemas to hold examples against, beside those that the config names. */
  schemas?: string[] | undefined
  /** A config file that is kept elsewhere. */
  config?: string | undefined
  /** Globs of files whose findings are not reported, beside those that the config names. */
  exclude?: string[] | undefined
  /** @internal Folders in it that belong to other sites. */
  leaveOut?: string[] | undefined
}

export class NoPagesError extends UserError {}

export function siteRoot(dir = '.'): string {
  const stats = statSync(dir, { throwIfNoEntry: false })
  if (!stats?.isDirectory())
    throw new UserError(`${dir}: ${stats ? 'this is a file, not a folder' : 'no such folder'}`)
  return realpathSync.native(dir)
}

/** What a caller already knows, and the site should not be asked for again. */
export interface LoadOverrides {
  config?: LoadedConfig | undefined
  olderReleases?: ReleaseSource[]
  /** The caller only parses pages, so navigation and redirects are left unread. */
  pagesOnly?: boolean
  /** The ids of releases to take beyond those that the options choose. */
  also?: string[] | undefined
  /** What the folder's files say that it is. */
  signs?: Signs | undefined
  /** The files to read, where they are not simply those on disk. */
  disk?: OverlayFs | undefined
}

/** Reads a site's structure: its config, files, navigation and redirects. No page is parsed yet. */
export async function loadSite(options: SiteOptions = {}, known: LoadOverrides = {}): Promise<Site> {
  const root = siteRoot(options.dir)
  const loaded = known.config ?? (await loadConfig(root, options.config))
  const locate = (version: VersionConfig): Promise<ReleaseSource> =>
    locateVersion(
      version,
      root,
      new Cache(root, options),
      includePathsOf(loaded.config, root, new Sources(root, known.disk)),
    )
  const older =
    known.olderReleases ?? (await Promise.all(chosenVersions(loaded.config, options.versions).map(locate)))
  const files = { root, loaded, older, sources: new Sources(root, known.disk) }
  const { site, locales } = await readSite(files, options, known)
  const readLocale = async (sources: Sources, translations: Scope['translations']): Promise<Site> =>
    (await readSite({ ...files, sources, translations }, { ...options, layout: site.layout }, known)).site
  for (const locale of known.pagesOnly ? [] : locales)
    site.locales.push(await loadLocale(site, locale, older, readLocale))
  return site
}

interface SiteFiles extends Pick<Scope, 'translations'> {
  root: string
  loaded: LoadedConfig
  older: ReleaseSource[]
  sources: Sources
}

async function readSite(
  { root, loaded, older, sources, translations }: SiteFiles,
  options: SiteOptions,
  known: LoadOverrides,
): Promise<{ site: Site; locales: Locale[] }> {
  const config = { ...loaded.config, siteUrl: options.siteUrl ?? loaded.config.siteUrl }
  if (options.schemas || config.examples?.schemas) {
    const schemas = schemaPaths(config.examples?.schemas, options.schemas, sources)
    config.examples = { ...config.examples, schemas }
  }
  const localeFoldersIn = (tree: string): string[] =>
    (config.locales ?? [])
      .map((locale) => resolve(tree, localeFolderOf(root, locale)))
      .filter((folder) => folder !== tree)
  for (const { filePrefix, root: folder } of older) sources.mount(filePrefix, folder)
  const includeDirs = includeDirsOf(includePathsOf(config, root, sources), '', (path) => resolve(root, path))
  for (const dir of [...includeDirs, ...older.flatMap((source) => source.includeDirs ?? [])])
    if (dir.root) sources.mount(dir.prefix, dir.root)
  const label = config.versionLabel ?? 'Latest'
  const skipped = new Set([
    ...older.map((source) => source.root),
    ...localeFoldersIn(root),
    ...(options.leaveOut ?? []).map((folder) => resolve(root, folder)),
    ...(config.versions ?? []).flatMap(({ dir, ref }) => (dir && !ref ? resolve(root, dir) : [])),
  ])
  const scope = { pagesOnly: known.pagesOnly, versions: options.versions, also: known.also, translations }
  const tree = new Tree({ root, filePrefix: '', version: '', label }, sources, skipped)
  const stated = statedLayout(options.layout, loaded)
  const signs = stated ? undefined : (skipped.size === 0 && known.signs) || signsOf(tree)
  const layout = stated ?? detectPlatform(tree, signs)
  const reading = await readTree(tree, layout, scope, config)
  const { releases, notes = [], title, monorepo, redirects, rules = layout.rules, versions = [] } = reading
  if (!monorepo)
    refuseUnknownVersions(options.versions, [...(config.versions ?? []).map(({ name }) => name), ...versions])
  const latest = releases[0] as Release
  for (const source of older) {
    const olderTree = new Tree(source, sources, new Set(localeFoldersIn(source.root)))
    releases.push(...(await readTree(olderTree, detectPlatform(olderTree), scope, config)).releases)
  }

  if (config.openapi?.length) {
    const { addApis } = await import('./openapi/index.ts')
    notes.push(...addApis(releases, { config, configInputs: loaded.inputs, sources }))
  }
  for (const release of includeDirs.length > 0 ? releases : [])
    release.includeDirs = older.find(({ version }) => version === release.version)?.includeDirs ?? includeDirs
  notes.push(...arrangeSections(releases, config))
  const statedBase = options.basePath ?? config.basePath ?? pathOfSiteUrl(config.siteUrl)
  const basePath = statedBase === undefined ? latest.linkBase : normalizeBasePath(statedBase)
  const site: Site = {
    root,
    config: rules ? { ...config, rules: { ...rules, ...config.rules } } : config,
    allowsScripts: config.rules?.['unsafe-html'] === 'off',
    configHash: loaded.hash,
    configInputs: loaded.inputs,
    sources,
    layout: layout.name,
    unsupported: signs?.unsupported?.title,
    lang: config.lang ?? reading.lang ?? 'en',
    locales: [],
    notes,
    title: config.title ?? title ?? inferTitle(latest, sources),
    basePath,
    basePathInferred: statedBase === undefined && basePath !== '' && !monorepo && !latest.configFiles,
    latest,
    releases,
    monorepo,
    pages: releases.flatMap((release) => release.pages),
    redirects: mountRedirects(redirects ?? latest.redirects, {
      linkBase: latest.linkBase,
      basePath,
      sections: latest.sections.map(({ name }) => name),
    }),
  }
  return { site, locales: config.locales ?? reading.locales ?? [] }
}

function chosenVersions({ versions = [] }: SiteConfig, wanted = ['all']): VersionConfig[] {
  return versions.filter(({ name }) => wanted.includes('all') || wanted.includes(name))
}

function statedLayout(flag: string | undefined, loaded: LoadedConfig): Platform | undefined {
  const name = flag ?? loaded.config.layout
  const layout = name === undefined ? undefined : platformNamed(name)
  if (name === undefined || layout) return layout
  const wanted = `must be one of ${platforms.map((each) => each.name).join(', ')}, not "${name}"`
  if (flag === undefined) refuseConfig(loaded, [{ key: 'layout', message: `"layout" ${wanted}` }])
  throw new UserError(`--layout ${wanted}`)
}

async function readTree(
  tree: Tree,
  layout: Platform,
  scope: Scope,
  { openapi }: SiteConfig,
): Promise<TreeReading> {
  const reading = await layout.read(tree, scope)
  if (reading) return reading
  if (openapi?.some(({ section }) => section))
    return { releases: [(await import('./openapi/index.ts')).releaseWithoutPages(tree)] }
  const { root, version } = tree.source
  const cause =
    layout === bare
      ? 'expected .md or .mdx files, in content/<section>/ or in the folder itself'
      : `it was read in the layout ${layout.name}; name another with --layout`
  throw new NoPagesError(
    [`no pages in ${version ? `version ${version}` : root}: ${cause}`, ...tree.notesOn(['.'])].join('\n'),
  )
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
  includePaths: string[],
): Promise<ReleaseSource> {
  const folder = dir.replaceAll('\\', '/')
  if (ref !== undefined) {
    const { snapshot } = await import('../base/git/snapshot.ts')
    const filePrefix = `${ref}:${folder === '.' ? '' : `${folder}/`}`
    const includeDirs = includeDirsOf(includePaths, filePrefix, (path) =>
      snapshot(root, ref, posix.join(folder, path), cache),
    )
    return { version: name, label, root: snapshot(root, ref, folder, cache), filePrefix, includeDirs }
  }
  new Sources(root).boundaryOf('').requireFolder(resolve(root, folder), `the folder of version ${name}`)
  const versionRoot = siteRoot(resolve(root, folder))
  if (versionRoot === root) throw new UserError(`version ${name} names the site's own folder`)
  const filePrefix = `${relativeFile(root, versionRoot)}/`
  // A copy of the site lies elsewhere than the site, so a folder beside it is the latest release's.
  const includeDirs = includePaths.flatMap((path) =>
    includeDirsOf([path], path.startsWith('..') ? '' : filePrefix, () => resolve(root, path)),
  )
  return { version: name, label, root: versionRoot, filePrefix, includeDirs }
}
