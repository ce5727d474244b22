import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Element, ElementContent } from 'hast'
import { hashOf } from '../../base/hash.ts'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import { appFilesFolder, htmlFileOf } from '../../render/out-paths.ts'
import { searchFolder } from '../../render/search/folder.ts'
import type { AppPage } from '../../render/theme/app-page.tsx'
import { Assets } from '../../render/theme/assets.ts'
import { elementsIn, parseHtml, toMarkup } from './markup.ts'
import { type Markup, notFoundRoute, ownFolder, type PageData, type Settings } from './protocol.ts'
import { scopedCss } from './scoped-css.ts'

/** Gives a file of the site's export, or nothing. */
type ReadFile = (file: string) => Promise<Buffer | string | undefined>

export const redirectsFile = `${ownFolder}/redirects.js`

const urlProperties = ['href', 'src', 'poster', 'srcSet', 'dataIndex', 'dataAllIndex']

const openGraphKeys = ['title', 'type', 'site_name', 'description', 'url']
/** The tags of the head that Next.js writes itself, from the route's metadata. */
const metadataKeys = [
  'title',
  'description',
  'canonical',
  'twitter:card',
  ...openGraphKeys.map((key) => `og:${key}`),
]

const metadataKeyOf = ({ tagName, properties: { property, name, rel } }: Element): string =>
  String(property ?? name ?? rel ?? tagName)
const textIn = (node: Element | undefined): string =>
  node?.children.map((child) => (child.type === 'text' ? child.value : '')).join('') ?? ''

/** Turns the pages that the theme rendered for an app into what its route needs. */
export class EmbeddedSite {
  /** The files that only an app's pages load. It grows as pages are read. */
  readonly assets: Assets
  private readonly scopedSheets = new Map<string, string>()
  private readonly ownSheet: string

  constructor(
    readonly read: ReadFile,
    private readonly settings: Settings,
  ) {
    this.assets = new Assets(settings.site.basePath)
    this.ownSheet = this.assets.add('embedded.css')
  }

  isPublic(file: string): boolean {
    return existsSync(join(this.settings.appRoot, 'public', file))
  }

  async page(route: string): Promise<PageData | undefined> {
    const html = await this.read(route === notFoundRoute ? '404.html' : htmlFileOf(route))
    return html === undefined ? undefined : this.describe(html.toString(), route === notFoundRoute)
  }

  /** `text` is an `AppPage` as JSON, or a plain document such as a redirect's stub. */
  async describe(text: string, isNotFound = false): Promise<PageData> {
    const page: AppPage = text.startsWith('{') ? JSON.parse(text) : plainPage(text)
    const markup = async (html = ''): Promise<Markup[]> => toMarkup(await this.parse(html))
    const head = (await this.parse(page.head)).filter((node) => node.type === 'element')
    const known = new Map(head.map((node) => [metadataKeyOf(node), node]))
    const contentOf = (key: string): string | undefined => known.get(key)?.properties.content?.toString()
    const { isExport, previewUrl, site } = this.settings
    const redirects = isNotFound && (isExport || previewUrl) ? [`${site.basePath}/${redirectsFile}`] : []
    const { article, sidebar, contents, breadcrumbs, footer, search } = page.pieces
    return {
      hash: hashOf(text),
      title: textIn(known.get('title')),
      description: contentOf('description'),
      canonical: known.get('canonical')?.properties.href?.toString(),
      openGraph: Object.fromEntries(
        openGraphKeys.map((key) => [key, contentOf(`og:${key}`)]).filter(([, value]) => value),
      ),
      card: contentOf('twitter:card'),
      head: toMarkup(head.filter((node) => !metadataKeys.includes(metadataKeyOf(node)))),
      icon: page.icon && (await this.moved(page.icon)),
      styles: [...(await Promise.all(page.styles.map((href) => this.scoped(href)))), this.ownSheet],
      scripts: [...page.scripts, ...redirects],
      whole: await markup(page.whole),
      parts: {
        article: await markup(article),
        sidebar: await markup(sidebar),
        contents: await markup(contents),
        breadcrumbs: await markup(breadcrumbs),
        footer: await markup(footer),
        search: await markup(search),
      },
    }
  }

  private fileAt(href: string): string | undefined {
    return under(this.settings.site.basePath, decodeUrlPart(href))?.slice(1)
  }

  private async scoped(href: string): Promise<string> {
    const known = this.scopedSheets.get(href)
    if (known) return known
    const css = await this.read(this.fileAt(href) ?? '')
    const pieces = String(css ?? '').split(/(?<=url\("?)(\/[^")]+)/)
    const moved = await Promise.all(pieces.map((piece, index) => (index % 2 ? this.moved(piece) : piece)))
    const scoped = this.assets.add('scoped.css', scopedCss(moved.join('')))
    this.scopedSheets.set(href, scoped)
    return scoped
  }

  /** Parses HTML, and points its URLs at where the app serves those files. */
  private async parse(html: string): Promise<ElementContent[]> {
    const nodes = parseHtml(html)
    for (const { properties } of nodes.flatMap((node) => elementsIn(node))) {
      for (const name of urlProperties) {
        const value = properties[name]
        if (typeof value !== 'string' || !value.includes('/')) continue
        const pieces = name === 'srcSet' ? value.split(/([\s,]+)/) : [value]
        properties[name] = (await Promise.all(pieces.map((url) => this.moved(url)))).join('')
      }
    }
    return nodes
  }

  private async moved(url: string): Promise<string> {
    const { basePath } = this.settings.site
    const file = /^\/(?!\/)/.test(url) ? this.fileAt(url.replace(/[?#].*/s, '')) : undefined
    if (!file || file.startsWith(`${ownFolder}/`)) return url
    const isMoved =
      file.startsWith(`${searchFolder}/`) ||
      (/\.(?!html$)\w+$/.test(file) && !this.isPublic(file) && (await this.read(file)) !== undefined)
    return isMoved ? `${basePath}/${appFilesFolder}${url.slice(basePath.length)}` : url
  }
}

/** Such a document has no theme around it, and does its work with its own scripts. */
function plainPage(html: string): AppPage {
  const whole = `<div>${html}</div>`
  return {
    head: /<title>.*?<\/title>/s.exec(html)?.[0] ?? '',
    whole,
    pieces: { article: whole },
    styles: [],
    scripts: [],
  }
}
