import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Element, ElementContent } from 'hast'
import { hashOf } from '../../base/hash.ts'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import { htmlFileOf } from '../../render/out-paths.ts'
import { searchFolder } from '../../render/search/folder.ts'
import { Assets } from '../../render/theme/assets.ts'
import { readShellFile } from '../../render/theme/shell.ts'
import { element, elementsIn, parseDocument, toMarkup } from './markup.ts'
import { notFoundRoute, ownFolder, type PageData, type Settings } from './protocol.ts'
import { scopedCss } from './scoped-css.ts'

/** Gives a file of the site's export, or nothing. */
type ReadFile = (file: string) => Promise<Buffer | string | undefined>

/** Where the export's files go that `public/` does not hold: the search index, Markdown, older versions' images. */
export const movedFolder = `${ownFolder}/files`
export const redirectsFile = `${ownFolder}/redirects.js`

const urlProperties = ['href', 'src', 'poster', 'srcSet', 'dataIndex']

const textOf = (value: unknown): string | undefined => (value === undefined ? undefined : String(value))
const textIn = (node: Element | undefined): string =>
  node?.children.map((child) => (child.type === 'text' ? child.value : '')).join('') ?? ''
const script = (name: string): Element =>
  element('script', {}, [{ type: 'text', value: readShellFile(name).trim() }])

/** Cuts the pages that `build` would write into what an app needs, so that the two cannot differ. */
export class EmbeddedSite {
  /** The files that only an app's pages load. It grows as pages are read. */
  readonly assets: Assets
  private readonly scopedSheets = new Map<string, string>()
  private readonly ownSheet: string
  private readonly ownScript: string

  constructor(
    private readonly read: ReadFile,
    private readonly settings: Settings,
  ) {
    this.assets = new Assets(settings.site.basePath)
    this.ownSheet = this.assets.add('embedded.css', readShellFile('embedded.css'))
    this.ownScript = this.assets.add('embedded.js', readShellFile('embedded.js'))
  }

  isPublic(file: string): boolean {
    return existsSync(join(this.settings.appRoot, 'public', file))
  }

  async page(route: string): Promise<PageData | undefined> {
    const html = await this.read(route === notFoundRoute ? '404.html' : htmlFileOf(route))
    return html === undefined ? undefined : this.describe(html.toString(), route === notFoundRoute)
  }

  async describe(html: string, isNotFound = false): Promise<PageData> {
    const all = elementsIn(parseDocument(html))
    await this.moveUrls(all)
    const tagged = (tag: string): Element | undefined => all.find(({ tagName }) => tagName === tag)
    const head = tagged('head')?.children.filter((child) => child.type === 'element') ?? []
    const links = (rel: string): string[] =>
      head
        .filter(({ properties }) => String(properties.rel) === rel)
        .map(({ properties }) => String(properties.href))
    const metas = head.map(
      ({ properties }) =>
        [String(properties.property ?? properties.name), String(properties.content)] as const,
    )
    const body = tagged('body')?.children ?? []
    const main = tagged('main')
    // The app's own layout writes the `<html>` element, which cannot know a page's language.
    const { lang, dir } = tagged('html')?.properties ?? {}
    // A redirect's stub has no frame, and does its work in its head.
    const stub = main ? undefined : [...head.filter(({ tagName }) => /script$/.test(tagName)), ...body]
    const styles = [
      ...(await Promise.all(links('stylesheet').map((href) => this.scoped(href)))),
      this.ownSheet,
    ]
    return {
      hash: hashOf(html),
      title: textIn(tagged('title')),
      description: new Map(metas).get('description'),
      canonical: links('canonical')[0],
      openGraph: Object.fromEntries(
        metas.filter(([name]) => name.startsWith('og:')).map(([name, value]) => [name.slice(3), value]),
      ),
      icon: links('icon')[0],
      styles,
      scripts: [this.ownScript, ...(isNotFound ? this.notFoundScripts(head) : [])],
      whole: toMarkup([element('div', { lang, dir }, stub ?? [script('before-paint.js'), ...body])]),
      parts: partsOf(all, stub ?? main?.children ?? []),
    }
  }

  private notFoundScripts(head: Element[]): string[] {
    const { isExport, previewUrl, site } = this.settings
    const own = head.flatMap(({ properties: { src } }) => textOf(src)?.match(/^.*\/not-found-\w+\.js$/) ?? [])
    return isExport || previewUrl ? [...own, `${site.basePath}/${redirectsFile}`] : own
  }

  private fileAt(href: string): string | undefined {
    return under(this.settings.site.basePath, decodeUrlPart(href))?.slice(1)
  }

  private async scoped(href: string): Promise<string> {
    const known = this.scopedSheets.get(href)
    if (known) return known
    const css = await this.read(this.fileAt(href) ?? '')
    const scoped = this.assets.add('scoped.css', scopedCss(String(css ?? '')))
    this.scopedSheets.set(href, scoped)
    return scoped
  }

  private async moveUrls(all: Element[]): Promise<void> {
    const { basePath } = this.settings.site
    for (const { properties } of all) {
      for (const name of urlProperties) {
        const value = properties[name]
        if (typeof value !== 'string' || !value.includes('/')) continue
        const pieces = name === 'srcSet' ? value.split(/([\s,]+)/) : [value]
        for (const [index, url] of pieces.entries()) {
          if (await this.isMoved(url))
            pieces[index] = `${basePath}/${movedFolder}${url.slice(basePath.length)}`
        }
        properties[name] = pieces.join('')
      }
    }
  }

  private async isMoved(url: string): Promise<boolean> {
    const file = /^\/(?!\/)/.test(url) ? this.fileAt(url.replace(/[?#].*/s, '')) : undefined
    if (!file || file.startsWith(`${ownFolder}/`)) return false
    if (file.startsWith(`${searchFolder}/`)) return true
    return /\.(?!html$)\w+$/.test(file) && !this.isPublic(file) && (await this.read(file)) !== undefined
  }
}

function partsOf(all: Element[], article: ElementContent[]): PageData['parts'] {
  const inArticle = new Set(article.flatMap((node) => elementsIn(node)))
  const framed = all.filter((node) => !inArticle.has(node))
  const named = (...names: string[]): Element[] =>
    framed.filter(({ properties: { className, id } }) =>
      [className, id].flat().some((name) => names.includes(String(name))),
    )
  // The app decides where the sidebar goes, so it is no popover.
  const sidebar = named('drawer').map(({ properties: { popover, ...properties }, children }) =>
    element('nav', properties, children),
  )
  return {
    article: toMarkup([
      element('div', {}, [script('mark-scripted.js'), ...article, ...named('announcer', 'Words')]),
    ]),
    sidebar: toMarkup(sidebar),
    contents: toMarkup(named('contents')),
    breadcrumbs: toMarkup(named('breadcrumbs')),
    footer: toMarkup(named('page-footer')),
    search: toMarkup(named('search-button', 'search')),
  }
}
