import { readFileSync } from 'node:fs'
import type { Messages } from '../../components/kit/messages.ts'
import { messageOf } from '../base/errors.ts'
import { relativeFile } from '../base/files/paths.ts'
import type { RawFinding } from '../base/finding.ts'
import { hashOf } from '../base/hash.ts'
import { once } from '../base/runtime/once.ts'
import { startOf } from '../base/text/location.ts'
import { joinUrl } from '../base/text/url.ts'
import { UserModuleError } from '../formats/modules/user-module.ts'
import type { Resolver } from '../page/links/resolution.ts'
import type { PageRecord } from '../page/store/record.ts'
import type { Link, ParsedPage } from '../page/tree/facts.ts'
import type { Page, Site } from '../site/model/model.ts'
import type { Article } from './article/article.ts'
import type { ComponentSet } from './article/components.ts'
import { isPlainSvg } from './article/confine.ts'
import { measureImage, type Size } from './article/image-sizes.ts'
import type { Lookup } from './article/urls.ts'
import type { ImageCopies } from './image-copies.ts'

export interface MadeArticle extends Article {
  /** The hash of everything that it was made from. */
  key: string
}

/** What an article shows of the rest of the site. */
export interface ArticleInputs {
  lookup: Lookup
  /** Where each link ends that passes through a redirect, by its `href`. */
  redirected: Record<string, string>
  keyOf(article: Pick<Article, 'imports'>): string
}

/** A site's own code failed on a page. */
export class RenderFailure extends Error {
  constructor(readonly finding: RawFinding) {
    super(finding.message)
  }
}

export interface MakerSources {
  site: Site
  resolver: Resolver
  components: ComponentSet
  imageCopies: ImageCopies
  messages: Messages
  /** Set in the preview, whose articles say where each part was written. */
  previewScript?: string
}

interface MeasuredImage {
  size: Size | undefined
  isPlainSvg: true | undefined
  srcSet(): string | undefined
}

/** Renders articles, on whichever thread, and says what each depends on. */
export class ArticleMaker {
  private readonly images = new Map<string, MeasuredImage>()

  constructor(private readonly from: MakerSources) {}

  inputsOf(page: Page, { body, source, partials, facts }: PageRecord): ArticleInputs {
    const { resolver, components } = this.from
    // The picture for link previews is the last link, and the page does not show it.
    const isShown = (link: Link): boolean =>
      link.kind === 'asset' && !(facts.image && link === facts.links.at(-1))
    const shown = new Set(facts.links.filter(isShown).map(({ target }) => target))
    const holders = new Map(facts.links.map(({ target, at }) => [target, at.file]))
    const redirected: Record<string, string> = {}
    const lookup: Lookup = (target) => {
      const resolution = resolver.resolve(target, page, holders.get(target))
      const { href, destination, leavesExport } = resolution
      if (resolution.hops.length > 0 && holders.has(target)) redirected[href] = joinUrl(resolution)
      if (destination.kind !== 'asset')
        return { href, isOutside: destination.kind === 'outside' || leavesExport === true }
      const { size, srcSet, isPlainSvg } = this.imageAt(destination.file)
      return { href, size, isPlainSvg, srcSet: shown.has(target) ? srcSet() : undefined }
    }
    const links = JSON.stringify(facts.links.map(({ target }) => lookup(target)))
    // Pages with one body differ in their files and line numbers.
    const text = this.from.previewScript ? `${page.file} ${source}` : body
    return {
      lookup,
      redirected: { ...redirected },
      keyOf: ({ imports }) =>
        hashOf(text, partials, components.hash, links, ...imports.map(contentsOrNothing)),
    }
  }

  /** Throws `RenderFailure`. */
  async make(page: Page, parsed: ParsedPage, { lookup, keyOf }: ArticleInputs): Promise<MadeArticle> {
    const { site, components, messages, previewScript } = this.from
    const hasSourceSpans = previewScript !== undefined
    const { renderArticle } = await import('./article/article.ts')
    const article = await renderArticle({
      site,
      page,
      parsed,
      lookup,
      components,
      messages,
      hasSourceSpans,
    }).catch((error: unknown) => {
      throw new RenderFailure(this.findingOf(error, page))
    })
    return { ...article, key: keyOf(article) }
  }

  private imageAt(file: string): MeasuredImage {
    const { site, imageCopies } = this.from
    const known = this.images.get(file)
    if (known) return known
    const path = site.sources.pathOf(file)
    const size = measureImage(path)
    const isPlain = /\.svg$/i.test(file) && isPlainSvg(site.sources.text(file))
    const image = {
      size,
      isPlainSvg: isPlain || undefined,
      srcSet: once(() => size && imageCopies.srcsetOf(path, size)),
    }
    this.images.set(file, image)
    return image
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
