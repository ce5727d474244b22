import type { Cache } from '../base/files/cache.ts'
import type { PageStore } from '../page/page-store.ts'
import type { PageRecord } from '../page/store/record.ts'
import type { Page } from '../site/model/model.ts'
import type { Article } from './article/article.ts'
import { type ArticleInputs, ArticleMaker, type MadeArticle, type MakerSources } from './article-maker.ts'

export interface StoredArticle extends Omit<MadeArticle, 'html'> {
  /** Its HTML. As bytes it takes half the memory, and lies outside the heap. */
  bytes: Buffer
}

type Articles = Record<string, StoredArticle>

export interface ArticleSources extends MakerSources {
  pages: PageStore
  cache: Cache
}

/** Gives each page's article, rendering it only when something that it shows has changed. */
export class ArticleStore {
  private readonly maker: ArticleMaker
  private readonly earlier: Map<string, Articles>
  private readonly current = new Map<Page, StoredArticle>()
  private readonly changedReleases = new Set<string>()
  private readonly redirected = new Map<Page, Record<string, string>>()
  private readonly fresh = new Set<Page>()

  constructor(
    private readonly from: ArticleSources,
    previous?: ArticleStore,
  ) {
    this.maker = new ArticleMaker(from)
    this.earlier = previous?.earlier ?? new Map()
  }

  /** How many articles were not in the cache. */
  get rendered(): number {
    return this.fresh.size
  }

  /** Where each of a loaded page's links ends that passes through a redirect, by its `href`. */
  redirectedIn(page: Page): Record<string, string> {
    return this.redirected.get(page) ?? {}
  }

  async load(page: Page): Promise<Article> {
    const { bytes, contents, imports } = await this.prepare(page)
    return { html: bytes.toString(), contents, imports }
  }

  /** The same, for a caller that may not need the text. */
  async prepare(page: Page): Promise<StoredArticle> {
    const known = this.current.get(page)
    if (known) return known
    const { pages } = this.from
    const { record, parsed } = await pages.load(page)
    const inputs = this.maker.inputsOf(page, record)
    const kept = this.reuse(page, record, inputs)
    if (kept) return kept
    const article = this.adopt(page, await this.maker.make(page, parsed ?? (await pages.parse(page)), inputs))
    return this.hold(page, article, inputs)
  }

  /** The article, if it can be had without parsing or rendering. */
  peek(page: Page): StoredArticle | undefined {
    const record = this.keptIn(page.release)[page.file] && this.from.pages.peek(page)
    return record && this.reuse(page, record, this.maker.inputsOf(page, record))
  }

  /** Takes an article that was just made, here or on another thread. It is used only if its key is the right one. */
  adopt(page: Page, { html, ...rest }: MadeArticle): StoredArticle {
    const article = { ...rest, bytes: Buffer.from(html) }
    this.keptIn(page.release)[page.file] = article
    this.changedReleases.add(page.release)
    this.fresh.add(page)
    return article
  }

  /** The files that the pages rendered so far import. */
  get imports(): string[] {
    return [...this.earlier.values()].flatMap((articles) =>
      Object.values(articles).flatMap(({ imports }) => imports),
    )
  }

  save(): void {
    for (const release of this.changedReleases) {
      const articles = [...this.current].filter(([page]) => page.release === release)
      const described = articles.map(([{ file }, { key, contents, imports, markdown }]) => ({
        file,
        key,
        contents,
        imports,
        markdown,
      }))
      this.from.cache.write(
        `articles@${release}`,
        described,
        articles.map(([, { bytes }]) => bytes),
      )
    }
    this.changedReleases.clear()
  }

  private keptIn(release: string): Articles {
    const kept = this.earlier.get(release) ?? this.readCache(release)
    this.earlier.set(release, kept)
    return kept
  }

  private readCache(release: string): Articles {
    const { value = [], blobs = [] } =
      this.from.cache.readEntry<Array<StoredArticle & { file: string }>>(`articles@${release}`) ?? {}
    return Object.fromEntries(
      value.map((article, index) => [article.file, Object.assign(article, { bytes: blobs[index] })]),
    )
  }

  private reuse(page: Page, { facts }: PageRecord, inputs: ArticleInputs): StoredArticle | undefined {
    const kept = this.keptIn(page.release)[page.file]
    const holds = kept && kept.key === inputs.keyOf(kept) && !facts.findings.some(({ fatal }) => fatal)
    return holds ? this.hold(page, kept, inputs) : undefined
  }

  private hold(page: Page, article: StoredArticle, { redirected }: ArticleInputs): StoredArticle {
    this.current.set(page, article)
    this.redirected.set(page, redirected)
    return article
  }
}
