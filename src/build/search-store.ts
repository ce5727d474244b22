import type { Cache } from '../cache/cache.ts'
import { hashOf } from '../cache/hash.ts'
import { searchFolderOf } from '../search/folder.ts'
import { type SearchIndex, type SearchPage, startSearchIndex } from '../search/index.ts'

interface KeptIndex {
  /** A hash for each page that was indexed, in order. */
  pages: string[]
  /** In base 64, by path. */
  files: Record<string, string>
}

interface ReleaseIndex {
  kept: KeptIndex | undefined
  hashes: string[]
  /** Pages held back while they match those of the kept index. */
  waiting: SearchPage[]
}

/** A search index that builds only the releases whose pages differ from the last build's. */
export class SearchStore {
  private readonly releases = new Map<string, ReleaseIndex>()
  private index: SearchIndex | undefined

  constructor(private readonly cache: Cache) {}

  async add(page: SearchPage): Promise<void> {
    const release = this.releases.get(page.version) ?? {
      kept: this.cache.read<KeptIndex>(`search@${page.version}`),
      hashes: [],
      waiting: [],
    }
    this.releases.set(page.version, release)
    const hash = hashOf(page.href, page.title, page.sectionTitle, page.articleHtml)
    release.waiting.push(page)
    if (release.kept?.pages[release.hashes.length] !== hash) await this.indexAfresh(release)
    release.hashes.push(hash)
  }

  /** The files of every release's index, by path from the export's root. */
  async finish(): Promise<Map<string, Buffer>> {
    for (const release of this.releases.values()) {
      if (release.kept?.pages.length !== release.hashes.length) await this.indexAfresh(release)
    }
    const built = [...((await this.index?.finish()) ?? [])]
    const older = [...this.releases.keys()].filter(Boolean)
    const versionOf = (path: string): string =>
      older.find((version) => path.startsWith(`${searchFolderOf(version)}/`)) ?? ''
    const files = new Map<string, Buffer>()
    for (const [version, { kept, hashes }] of this.releases) {
      const own = kept
        ? Object.entries(kept.files).map(([path, encoded]) => [path, Buffer.from(encoded, 'base64')] as const)
        : built.filter(([path]) => versionOf(path) === version)
      for (const [path, content] of own) files.set(path, content)
      if (kept) continue
      const encoded = Object.fromEntries(own.map(([path, content]) => [path, content.toString('base64')]))
      this.cache.write(`search@${version}`, { pages: hashes, files: encoded } satisfies KeptIndex)
    }
    return files
  }

  private async indexAfresh(release: ReleaseIndex): Promise<void> {
    release.kept = undefined
    this.index ??= await startSearchIndex()
    for (const page of release.waiting.splice(0)) this.index.add(page)
  }
}
