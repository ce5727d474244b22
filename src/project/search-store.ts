import type { Cache } from '../base/files/cache.ts'
import { hashOf } from '../base/hash.ts'
import type { FolderIndex, Order } from '../render/search/folder-index.ts'
import { Indexer } from '../render/search/index.ts'
import type { SiteRenderer } from '../render/site-renderer.ts'
import type { Page } from '../site/model/model.ts'

/** The blobs beside it are the digests, and then a file for each path. */
type Described = Pick<FolderIndex, 'keys' | 'indexed'> & { paths: string[] }

interface Folder {
  kept: FolderIndex | undefined
  keptKeys: Set<string>
}

const entryOf = (folder: string): string => `search@${hashOf(folder)}`

/** The search indexes of a build. Only the pages that the last build's indexes lack are indexed. */
export class SearchStore {
  private readonly folders = new Map<string, Folder>()
  /** For each language, the pages that search can find, in order, and the place of each that has been added. */
  private readonly pages = new Map<SiteRenderer, Map<Page, { folder: string; key: string } | undefined>>()
  private indexer: Indexer | undefined

  constructor(private readonly cache: Cache) {}

  /** Names a language's pages, before any is added. */
  expect(renderer: SiteRenderer): void {
    this.pages.set(renderer, new Map(renderer.reachablePages().map((page) => [page, undefined])))
  }

  /** Starts the thread, so that it is ready by the first changed page. */
  start(): Indexer {
    this.indexer ??= new Indexer()
    return this.indexer
  }

  /** Pages may come in any order. */
  async add(page: Page, renderer: SiteRenderer): Promise<void> {
    const places = this.pages.get(renderer)
    if (!places?.has(page)) return
    const { folder, key } = await renderer.searchPlace(page)
    places.set(page, { folder, key })
    if (!this.folderNamed(folder).keptKeys.has(key)) this.start().add(await renderer.searchEntry(page), key)
  }

  /** The files of every index, by path from the export's root. */
  async finish(): Promise<Map<string, Buffer>> {
    const orders = this.orders()
    const changed = orders.filter(({ keys, kept }) => keys.join() !== kept?.keys.join())
    const made = changed.length > 0 ? await this.start().finish(changed) : []
    const files = new Map<string, Buffer>()
    for (const order of orders) {
      const fresh = made[changed.indexOf(order)]
      if (fresh) this.save(order.folder, fresh)
      for (const [path, content] of (fresh ?? order.kept)?.files ?? [])
        files.set(`${order.folder}/${path}`, content)
    }
    return files
  }

  /** Ends the thread, if `finish` has not. */
  close(): void {
    this.indexer?.abandon()
  }

  private orders(): Order[] {
    const orders = new Map<string, Order>()
    for (const place of [...this.pages.values()].flatMap((places) => [...places.values()])) {
      if (!place) continue
      const { folder, key } = place
      if (!orders.get(folder)?.keys.push(key))
        orders.set(folder, { folder, keys: [key], kept: this.folderNamed(folder).kept })
    }
    return [...orders.values()]
  }

  private folderNamed(name: string): Folder {
    let folder = this.folders.get(name)
    if (!folder) {
      const kept = this.read(name)
      folder = { kept, keptKeys: new Set(kept?.keys) }
      this.folders.set(name, folder)
    }
    return folder
  }

  private read(folder: string): FolderIndex | undefined {
    const entry = this.cache.readEntry<Described>(entryOf(folder))
    if (!entry) return undefined
    const { keys, indexed, paths } = entry.value
    const [digests = Buffer.of(), ...contents] = entry.blobs
    return {
      keys,
      indexed,
      digests,
      files: new Map(contents.map((content, at) => [paths[at] ?? '', content])),
    }
  }

  private save(folder: string, { keys, indexed, digests, files }: FolderIndex): void {
    const described: Described = { keys, indexed, paths: [...files.keys()] }
    this.cache.write(entryOf(folder), described, [digests, ...files.values()])
  }
}
