import { readFileSync } from 'node:fs'
import type { Words } from '../../components/kit/words.ts'
import type { Cache } from '../base/cache.ts'
import { messageOf } from '../base/errors.ts'
import type { RawFinding } from '../base/finding.ts'
import { hashOf } from '../base/hash.ts'
import { startOf } from '../base/location.ts'
import { relativeFile } from '../base/paths.ts'
import { joinUrl } from '../base/url.ts'
import { UserModuleError } from '../formats/modules/user-module.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageStore } from '../page/page-store.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { Article } from './article/article.ts'
import type { ComponentSet } from './article/components.ts'
import { measureImage, type Size } from './article/image-sizes.ts'
import type { Lookup } from './article/urls.ts'

interface StoredArticle extends Omit<Article, 'html'> {
  /** The hash of everything that it was made from. */
  key: string
  /** Its HTML. As bytes it takes half the memory, and lies outside the heap. */
  bytes: Buffer
}

type Articles = Record<string, StoredArticle>

/** A site's own code failed on a page. */
export class RenderFailure extends Error {
  constructor(readonly finding: RawFinding) {
    super(finding.message)
  }
}

export interface ArticleSources {
  site: Site
  pages: PageStore
  resolver: Resolver
  components: ComponentSet
  words: Words
  cache: Cache
}

/** Gives each page's article, rendering it only when something that it shows has changed. */
export class ArticleStore {
  private readonly earlier: Map<string, Articles>
  private readonly current = new Map<Page, StoredArticle>()
  private readonly changedReleases = new Set<string>()
  private readonly redirected = new Map<Page, Record<string, string>>()
  private readonly sizes = new Map<string, Size | undefined>()
  /** How many articles this store had to render. */
  rendered = 0

  constructor(
    private readonly from: ArticleSources,
    previous?: ArticleStore,
  ) {
    this.earlier = previous?.earlier ?? new Map()
  }

  /** Where each of a loaded page's links ends that passes through a redirect, by its `href`. */
  redirectedIn(page: Page): Record<string, string> {
    return this.redirected.get(page) ?? {}
  }

  async load(page: Page): Promise<Article> {
    const { bytes, contents, imports } = await this.stored(page)
    return { html: bytes.toString(), contents, imports }
  }

  private async stored(page: Page): Promise<StoredArticle> {
    const known = this.current.get(page)
    if (known) return known
    const { site, pages, components, words } = this.from
    const { record, parsed } = await pages.load(page)
    const lookup = this.lookupFrom(page, record.facts)
    const links = JSON.stringify(record.facts.links.map(({ target }) => lookup(target)))
    const keyOf = ({ imports }: Pick<Article, 'imports'>): string =>
      hashOf(record.body, record.partials, components.hash, links, ...imports.map(contentsOrNothing))

    const kept = this.keptIn(page.release)
    let article = kept[page.file]
    if (!article || article.key !== keyOf(article) || record.facts.findings.some(({ fatal }) => fatal)) {
      const { renderArticle } = await import('./article/article.ts')
      const fresh = await renderArticle({
        site,
        page,
        parsed: parsed ?? (await pages.parse(page)),
        lookup,
        components,
        words,
      }).catch((error: unknown) => {
        throw new RenderFailure(this.findingOf(error, page))
      })
      article = {
        key: keyOf(fresh),
        bytes: Buffer.from(fresh.html),
        contents: fresh.contents,
        imports: fresh.imports,
      }
      kept[page.file] = article
      this.changedReleases.add(page.release)
      this.rendered++
    }
    this.current.set(page, article)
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
      const described = articles.map(([{ file }, { key, contents, imports }]) => ({
        file,
        key,
        contents,
        imports,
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

  private lookupFrom(page: Page, { links }: PageFacts): Lookup {
    const { site, resolver } = this.from
    const holders = new Map(links.map(({ target, at }) => [target, at.file]))
    return (target) => {
      const resolution = resolver.resolve(target, page, holders.get(target))
      const { href, destination, leavesExport } = resolution
      if (resolution.hops.length > 0)
        this.redirected.set(page, Object.assign(this.redirectedIn(page), { [href]: joinUrl(resolution) }))
      if (destination.kind !== 'asset')
        return { href, isOutside: destination.kind === 'outside' || leavesExport === true }
      const { file } = destination
      if (!this.sizes.has(file)) this.sizes.set(file, measureImage(site.sources.pathOf(file)))
      return { href, size: this.sizes.get(file) }
    }
  }

  private findingOf(error: unknown, page: Page): RawFinding {
    const { root, sources } = this.from.site
    const inModule = error instanceof UserModuleError
    const isElsewhere = inModule && !error.file.startsWith(sources.pathOf(page.file))
    return {
      rule: 'unreadable-file',
      severity: 'error',
      ...(isElsewhere
        ? { file: relativeFile(root, error.file), line: error.line, column: error.column }
        : startOf(page.file)),
      message: `${page.file} cannot be rendered: ${inModule ? error.reason : messageOf(error)}`,
      suggestion: 'look at the components, plugins and imports that this page uses',
      fatal: true,
    }
  }
}

function contentsOrNothing(path: string): Buffer | string {
  try {
    return readFileSync(path)
  } catch {
    return ''
  }
}
