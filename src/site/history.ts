import { existsSync } from 'node:fs'
import { dirname, join, posix } from 'node:path'
import type { Cache } from '../base/files/cache.ts'
import { isInside, relativeFile } from '../base/files/paths.ts'
import { editedFiles, type LastCommit, lastCommits } from '../base/git/last-commits.ts'
import { repositoryOf } from '../base/runtime/git.ts'
import { isoDate } from '../formats/front-matter/dates.ts'
import { mainSiteOf } from './model/languages.ts'
import type { Page, Site } from './model/model.ts'

const histories = new WeakMap<Site, SiteHistory>()

/** The one history of all a site's languages. It takes the names of translations' own files. */
export function historyOf(site: Site, cache: Cache): SiteHistory {
  const main = mainSiteOf(site)
  const history = histories.get(main) ?? new SiteHistory(main, cache)
  histories.set(main, history)
  return history
}

/** When a site's files last changed. None of it is kept with the pages, as a commit changes no file. */
class SiteHistory {
  private readonly logs = new Map<string, Promise<Map<string, LastCommit>>>()
  private readonly edits = new Map<string, Promise<Set<string>>>()
  private readonly repositories = new Map<string, string | undefined>()

  constructor(
    private readonly site: Site,
    private readonly cache: Cache,
  ) {}

  /** The last commit to the page or its partials, as an ISO 8601 date. */
  async lastChanged(file: Page['file'], partials: string[]): Promise<string | undefined> {
    const [own, ...included] = await Promise.all([file, ...partials].map((each) => this.lastCommit(each)))
    if (!own) return undefined
    const times = [own, ...included, await this.lastCommitBehind(file)].flatMap(
      (commit) => commit?.time ?? [],
    )
    return times.length > 0 ? isoDate(Math.max(...times)) : undefined
  }

  /** A page that is a symbolic link changes with the file that it leads to, wherever in the repository that is. */
  private async lastCommitBehind(file: string): Promise<LastCommit | undefined> {
    const { revision, path } = this.placeOf(file)
    const { disk } = this.site.sources
    const real = revision === 'HEAD' && disk.isLinked(path) && disk.realPath(path)
    const top = real && real !== path && this.repositoryHolding(real)
    if (!top) return undefined
    const [name, folder] = [relativeFile(top, real), relativeFile(top, dirname(real))]
    const asked = folder === '' ? name : folder
    const log = this.logs.get(`${top} ${asked}`) ?? lastCommits(top, revision, [asked], this.cache)
    this.logs.set(`${top} ${asked}`, log)
    return (await log).get(name)
  }

  async lastCommit(file: string): Promise<LastCommit | undefined> {
    const { revision, path } = this.placeOf(file)
    const top = this.repositoryHolding(path)
    if (top === undefined) return undefined
    const key = `${revision} ${top}`
    const log = this.logs.get(key) ?? lastCommits(top, revision, this.foldersIn(top, revision), this.cache)
    this.logs.set(key, log)
    return (await log).get(relativeFile(top, path))
  }

  /** Whether it has changes that are not committed. */
  async isEdited(file: string): Promise<boolean> {
    const { revision, path } = this.placeOf(file)
    const top = this.repositoryHolding(path)
    if (top === undefined || revision !== 'HEAD') return false
    const edits = this.edits.get(top) ?? editedFiles(top, this.foldersIn(top, revision))
    this.edits.set(top, edits)
    return (await edits).has(relativeFile(top, path))
  }

  /** A release from a git ref names its files `ref:path`. */
  private placeOf(file: string): { revision: string; path: string } {
    const { root, config } = this.site
    const ref = config.versions?.find((version) => version.ref && file.startsWith(`${version.ref}:`))?.ref
    return { revision: ref ?? 'HEAD', path: join(root, ref ? file.slice(ref.length + 1) : file) }
  }

  private repositoryHolding(path: string): string | undefined {
    const folder = dirname(path)
    if (!this.repositories.has(folder)) {
      const isTop = folder === path || existsSync(join(folder, '.git'))
      this.repositories.set(folder, isTop ? repositoryOf(folder) : this.repositoryHolding(folder))
    }
    return this.repositories.get(folder)
  }

  /** Only the folders of the docs are asked about, as the rest of a repository may be far larger. */
  private foldersIn(top: string, revision: string): string[] {
    const folders = this.site.releases.flatMap(({ conventions, partials, sharedPartials = [] }) => [
      conventions.pagesFolder,
      ...new Set([...partials, ...sharedPartials].map((file) => posix.dirname(file))),
    ])
    const translations = this.site.locales.flatMap(({ translation }) => [
      ...(translation?.files.values() ?? []),
    ])
    const trees = ['', ...this.site.releases.map(({ filePrefix }) => filePrefix)]
    const locales = this.site.locales
      .flatMap(({ translation }) => trees.map((prefix) => prefix + translation?.dir))
      .filter((folder) => translations.some((file) => file.startsWith(`${folder}/`)))
    const paths = [...new Set([...folders, ...locales])]
      .map((folder) => this.placeOf(folder))
      .filter((place) => place.revision === revision)
      .map(({ path }) => (isInside(path, top) ? top : path))
      .filter((path) => isInside(top, path))
      .sort((a, b) => a.length - b.length)
    const outermost: string[] = []
    for (const path of paths) if (!outermost.some((folder) => isInside(folder, path))) outermost.push(path)
    return outermost.length > mostFolders ? ['.'] : outermost.map((path) => relativeFile(top, path) || '.')
  }
}

/** Keeps a command line within every system's limit. */
const mostFolders = 100
