import type { Cache, Entry } from '../../base/cache.ts'
import { hashOf } from '../../base/hash.ts'
import { searchFolderOf } from '../../render/search/folder.ts'
import { type SearchPage, startSearchIndex } from '../../render/search/index.ts'

interface KeptIndex {
  /** A hash for each page that was indexed, in order. */
  pages: string[]
  /** The path of each blob. */
  paths: string[]
}

interface ReleaseIndex {
  kept: Entry<KeptIndex> | undefined
  hashes: string[]
  /** Pages held back while they match those of the kept index. */
  waiting: SearchPage[]
}

/** A search index that builds only the releases whose pages differ from the last build's. */
export class SearchStore {
  private readonly releases = new Map<string, ReleaseIndex>()
  /** Started at once, so that its thread is ready by the first changed page. */
  private readonly index = startSearchIndex()
  private isUsed = false

  constructor(private readonly cache: Cache) {}

  add(page: SearchPage): void {
    const release = this.releases.get(page.version) ?? {
      kept: this.cache.readEntry<KeptIndex>(`search@${page.version}`),
      hashes: [],
      waiting: [],
    }
    this.releases.set(page.version, release)
    const hash = hashOf(page.href, page.title, page.sectionTitle, page.alias ?? '', page.articleHtml)
    release.waiting.push(page)
    if (release.kept?.value.pages[release.hashes.length] !== hash) this.indexAfresh(release)
    release.hashes.push(hash)
  }

  /** The files of every release's index, by path from the export's root. */
  async finish(): Promise<Map<string, Buffer>> {
    for (const release of this.releases.values()) {
      if (release.kept?.value.pages.length !== release.hashes.length) this.indexAfresh(release)
    }
    const built = this.isUsed ? [...(await this.index.finish())] : []
    const older = [...this.releases.keys()].filter(Boolean)
    const versionOf = (path: string): string =>
      older.find((version) => path.startsWith(`${searchFolderOf(version)}/`)) ?? ''
    const files = new Map<string, Buffer>()
    for (const [version, { kept, hashes }] of this.releases) {
      const own = kept
        ? kept.blobs.map((content, index) => [kept.value.paths[index] ?? '', content] as const)
        : built.filter(([path]) => versionOf(path) === version)
      for (const [path, content] of own) files.set(path, content)
      if (kept) continue
      const index: KeptIndex = { pages: hashes, paths: own.map(([path]) => path) }
      this.cache.write(
        `search@${version}`,
        index,
        own.map(([, content]) => content),
      )
    }
    return files
  }

  private indexAfresh(release: ReleaseIndex): void {
    release.kept = undefined
    this.isUsed = true
    for (const page of release.waiting.splice(0)) this.index.add(page)
  }
}
