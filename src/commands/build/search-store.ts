import type { Cache, Entry } from '../../base/cache.ts'
import { hashOf } from '../../base/hash.ts'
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

const entryOf = (folder: string): string => `search@${hashOf(folder)}`

/** A search index that builds only the releases whose pages differ from the last build's. */
export class SearchStore {
  private readonly releases = new Map<string, ReleaseIndex>()
  /** Started at once, so that its thread is ready by the first changed page. */
  private readonly index = startSearchIndex()
  private isUsed = false

  constructor(private readonly cache: Cache) {}

  add(page: SearchPage): void {
    const release = this.releases.get(page.folder) ?? {
      kept: this.cache.readEntry<KeptIndex>(entryOf(page.folder)),
      hashes: [],
      waiting: [],
    }
    this.releases.set(page.folder, release)
    const hash = hashOf(
      page.href,
      page.lang,
      page.title,
      page.sectionTitle,
      page.alias ?? '',
      JSON.stringify(page.redirected ?? {}),
      page.articleHtml,
    )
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
    const innermostFirst = [...this.releases.keys()].sort((a, b) => b.length - a.length)
    const folderOf = (path: string): string | undefined =>
      innermostFirst.find((folder) => path.startsWith(`${folder}/`))
    const files = new Map<string, Buffer>()
    for (const [folder, { kept, hashes }] of this.releases) {
      const own = kept
        ? kept.blobs.map((content, index) => [kept.value.paths[index] ?? '', content] as const)
        : built.filter(([path]) => folderOf(path) === folder)
      for (const [path, content] of own) files.set(path, content)
      if (kept) continue
      const index: KeptIndex = { pages: hashes, paths: own.map(([path]) => path) }
      this.cache.write(
        entryOf(folder),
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
