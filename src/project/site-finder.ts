import { basename, dirname, join, resolve } from 'node:path'
import { looksLikeRepository } from '../base/files/boundary.ts'
import { isInside, relativeFile } from '../base/files/paths.ts'
import { isWrittenAsSite } from '../platforms/bare/index.ts'
import type { Signs } from '../platforms/index.ts'
import { detectPlatform, signsOf, treeIn } from '../platforms/index.ts'
import { NoPagesError, type SiteOptions, siteRoot } from '../platforms/load.ts'
import { foldersAbove, hasConfig, isRepositoryTop } from '../site/config/around.ts'
import { certainty } from '../site/contract/platform.ts'
import { markdownFile } from '../site/contract/tree.ts'
import { languagesOf, writtenFileOf } from '../site/model/languages.ts'
import type { Site } from '../site/model/model.ts'
import { sitesUnder } from './discover.ts'
import { findSiteOf, isPublishedFrom } from './find.ts'
import { Project } from './project.ts'
import type { SiteState } from './state.ts'

export interface ReadSite {
  root: string
  project: Project
  state: SiteState
}

/** Docs that a run does not read. */
export interface Unread {
  root: string
  reason: string
}

export type Found = ReadSite | Unread

export const isOpen = (found: Found | undefined): found is ReadSite => found !== undefined && 'state' in found

export const unsupportedReason = (title: string): string =>
  `it is a site of ${title}, which plumbdoc does not support yet. To check its links, build it and run plumbdoc crawl on the result`

/** Sites that a repository keeps to be copied or tested, not read. */
const sampleFolder = /(?:^|\/)(?:examples?|templates?|starters?|playgrounds?|tests?|e2e)\//

/** Finds the sites that are in a folder, or that hold a path, and opens each once. Paths are absolute and real. */
export class SiteFinder {
  private readonly opened = new Map<string, Promise<Found>>()
  private readonly signs = new Map<string, Signs>()
  private readonly contents = new Map<string, Promise<Found[]>>()

  constructor(
    private readonly options: SiteOptions,
    private readonly current: string,
  ) {}

  /** The site that a folder is only a part of, if there is one. */
  async around(folder: string): Promise<Found | undefined> {
    if (this.options.layout !== undefined || hasConfig(folder)) return undefined
    const tree = treeIn(folder)
    const signs = this.signsAt(folder)
    if (signs.certainty === certainty.sure) return undefined
    const signed = await this.signedHolderOf(folder)
    if (signed) return signed
    const top = this.topAbove(folder)
    if (top === undefined) return undefined
    const holder = (await this.within(top)).find((found) => holds(found, folder))
    if (!isOpen(holder) || sitesUnder(folder, []).length > 0) return undefined
    const { layout } = holder.state.site
    if (hasConfig(holder.root) || !['github', 'bare'].includes(layout)) return holder
    // Any folder of Markdown can be a site of its own, and only its links tell.
    const isPlain = detectPlatform(tree, signs).name === 'bare' && !isWrittenAsSite(tree)
    return layout === 'github' && isPlain ? holder : undefined
  }

  /** The site that a document belongs to. One that belongs to none is read as GitHub would. */
  async holderOfDocument(file: string): Promise<Found | undefined> {
    const guess = findSiteOf(file, this.current)
    if (this.options.layout !== undefined) return this.open(guess)
    const top = this.topAbove(file) ?? guess
    const holder =
      (await this.signedHolderOf(file)) ??
      (await this.within(top, true)).find((found) => holds(found, file)) ??
      (guess === top ? [] : await this.within(guess, true)).find((found) => holds(found, file))
    if (holder) return holder
    for (const folder of new Set([top, dirname(file)])) {
      const found = await orNothing(this.open(folder, { layout: 'github' }))
      if (holds(found, file)) return found
    }
    return undefined
  }

  /** The nearest site above a path that says what it is, and has the path among its files. */
  async signedHolderOf(path: string): Promise<Found | undefined> {
    const above = foldersAbove(path)
    // A provider's docs folder shows the same signs as its repository, where the config is. A folder of pages
    // comes last, as it is seldom a site itself and takes long to rule out.
    const rank = (folder: string): number => (hasConfig(folder) ? 0 : basename(folder) === 'content' ? 2 : 1)
    for (const folder of above.toSorted((a, b) => rank(a) - rank(b))) {
      const sureness = this.signsAt(folder).certainty
      if (sureness === 0) continue
      // Weak signs may be those of the docs of a site that lies further in.
      const sites =
        sureness === certainty.sure ? [await orNothing(this.open(folder))] : await this.within(folder)
      const holder = sites.find((found) => holds(found, path))
      if (holder) return this.asSeenFromHere(holder, path)
    }
    return undefined
  }

  /** Each folder of a monorepo is a site. A file in it gets the findings that a check of the current one would give. */
  private async asSeenFromHere(holder: Found, path: string): Promise<Found> {
    const top = isOpen(holder) ? holder.state.site.monorepo?.root : undefined
    if (top === undefined || !isInside(top, this.current) || !isInside(this.current, holder.root))
      return holder
    const wider = await orNothing(this.open(this.current))
    return holds(wider, path) ? wider : holder
  }

  /** A folder's own site, then those below it. `isGuessed` says that nobody named the folder as a site. */
  within(folder: string, isGuessed = false): Promise<Found[]> {
    const key = `${isGuessed} ${folder}`
    const found = this.contents.get(key) ?? this.search(folder, isGuessed)
    this.contents.set(key, found)
    return found
  }

  private async search(folder: string, isGuessed: boolean): Promise<Found[]> {
    if (this.options.layout !== undefined) return [await this.open(folder)]
    const own = this.signsAt(folder).certainty > 0 ? await this.open(folder) : undefined
    // A monorepo's folders all look like sites, and are read through its own.
    if (isOpen(own) && own.state.site.layout === 'unified') return [own]
    const inner: Found[] = []
    // From a repository's top, some layouts also read the site in `website/`, which is then found twice.
    const taken = (own ? pageFoldersOf(own) : []).filter(
      (each) => each !== folder && each !== join(folder, 'website'),
    )
    for (const root of sitesUnder(folder, taken)) {
      const isTaken = inner.some((found) =>
        pageFoldersOf(found).some((each) => each !== found.root && isInside(each, root)),
      )
      if (!isTaken) inner.push(await this.openInner(root, folder))
    }
    const isTwin = (found: Found): boolean =>
      own !== undefined && isOpen(found) && pageFoldersOf(found)[0] === pageFoldersOf(own)[0]
    if (own && (hasConfig(folder) || !inner.some(isTwin)))
      return [own, ...inner.filter((each) => !isTwin(each))]
    const rest = this.openRest(folder, inner, isGuessed)
    return inner.length === 0 && !isGuessed ? [await rest] : [...inner, (await orNothing(rest)) ?? []].flat()
  }

  private async openInner(root: string, top: string): Promise<Found> {
    if (sampleFolder.test(`${relativeFile(top, root)}/`))
      return { root, reason: 'it looks like a sample. Name its folder to check it' }
    return (await orNothing(this.open(root))) ?? { root, reason: 'no pages were found in it' }
  }

  /** What a folder holds besides its inner sites. */
  private openRest(folder: string, inner: Found[], isGuessed: boolean): Promise<Found> {
    const taken = inner.flatMap((found) => [found.root, ...pageFoldersOf(found)])
    const tree = treeIn(folder, taken)
    const leaveOut = taken.map((each) => relativeFile(folder, each))
    const mayBePlain = inner.length > 0 || isGuessed || (isRepositoryTop(folder) && tree.has('README.md'))
    if (hasConfig(folder) || !mayBePlain) return this.open(folder, { leaveOut })
    const { name } = detectPlatform(tree, { certainty: 0 })
    const layout = name === 'bare' && !isWrittenAsSite(tree, inner.length > 0) ? 'github' : name
    return this.open(folder, { leaveOut, layout })
  }

  private open(root: string, more: SiteOptions = {}): Promise<Found> {
    const key = JSON.stringify([root, more])
    // These flags are meant for the sites, not for the Markdown around them.
    const unmeant = more.layout === 'github' && more.leaveOut?.length !== 0 ? { versions: undefined } : {}
    const found = this.opened.get(key) ?? this.load(root, { ...this.options, ...more, ...unmeant, dir: root })
    this.opened.set(key, found)
    return found
  }

  private async load(root: string, options: SiteOptions): Promise<Found> {
    const project = new Project(options)
    const isStated = (options.layout ?? (await project.config()).config.layout) !== undefined
    const unsupported = isStated ? undefined : this.signsAt(root).unsupported
    return unsupported
      ? { root, reason: unsupportedReason(unsupported.title) }
      : { root, project, state: await project.load({ signs: this.signs.get(root) }) }
  }

  private signsAt(folder: string): Signs {
    const signs = this.signs.get(folder) ?? signsOf(treeIn(folder))
    this.signs.set(folder, signs)
    return signs
  }

  private topAbove(path: string): string | undefined {
    const above = foldersAbove(path)
    // The current folder may be a download of a repository, or as well one that holds all of the user's work.
    const isDownload = (folder: string): boolean => folder === this.current && looksLikeRepository(folder)
    return above.find(isRepositoryTop) ?? above.find(hasConfig) ?? above.find(isDownload)
  }
}

async function orNothing(found: Promise<Found>): Promise<Found | undefined> {
  try {
    return await found
  } catch (error) {
    if (error instanceof NoPagesError) return undefined
    throw error
  }
}

function pageFoldersOf(found: Found): string[] {
  if (!isOpen(found)) return [found.root]
  const { releases, pages, config, locales } = found.state.site
  return [
    ...releases.map(({ conventions }) => conventions.pagesFolder),
    // A site with several folders of pages may keep some of them beside its own.
    ...new Set(pages.flatMap(({ file }) => /^(?:\.\.\/)+(?!\.\.\/).+(?=\/)/.exec(file) ?? [])),
    ...locales.flatMap(({ translation }) => translation?.dir ?? []),
    ...(config.versions ?? []).flatMap(({ dir, ref }) => (ref === undefined ? (dir ?? []) : [])),
  ].map((folder) => resolve(found.root, folder))
}

/** Whether a file, or any file in a folder, is one that the site can have findings in. */
function holds(found: Found | undefined, path: string): found is Found {
  if (!isOpen(found))
    return found !== undefined && isInside(found.root, path) && isUnreadPart(found.root, path)
  const { site } = found.state
  const name = relativeFile(site.root, path)
  const isIn = (file: string): boolean => file === name || file.startsWith(`${name}/`)
  for (const file of filesOf(site)) if (isIn(file)) return true
  return !markdownFile.test(name) && site.sources.holds(name)
}

const isUnreadPart = (root: string, path: string): boolean =>
  !signsOf(treeIn(root)).unsupported || isPublishedFrom(root, path)

/** Pages first, as a monorepo lists the rest only when asked. */
function* filesOf(site: Site): Generator<string> {
  for (const language of languagesOf(site))
    for (const { file } of language.pages) yield writtenFileOf(language, file)
  for (const language of languagesOf(site)) {
    for (const { partials, sections, redirectsFile = [], assets, findings } of language.releases) {
      const navFiles = sections.flatMap(({ navFile }) => navFile ?? [])
      const files = [
        partials,
        navFiles,
        findings.map(({ at }) => at.file),
        [...assets.values()],
        redirectsFile,
      ]
      for (const file of files.flat()) yield writtenFileOf(language, file)
    }
  }
}

/** The folder that `dev`, `build` and `serve` work in: that of the site around the one that they are given. */
export async function siteFolderFor(options: SiteOptions): Promise<string> {
  const folder = siteRoot(options.dir)
  const holder = await new SiteFinder(options, folder).around(folder)
  if (!isOpen(holder)) return folder
  const isPlain = ['github', 'bare'].includes(holder.state.site.layout) && !hasConfig(holder.root)
  return isPlain || readsAlone(folder, holder) ? folder : holder.root
}

/** Whether a folder holds all of a site's pages, and is read in the same layout when it is given alone. */
export function readsAlone(folder: string, { root, state: { site } }: ReadSite): boolean {
  return (
    join(root, site.latest.conventions.pagesFolder) === folder &&
    detectPlatform(treeIn(folder)).name === site.layout
  )
}
