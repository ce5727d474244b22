import { gunzipSync } from 'node:zlib'
import { decodeXML } from 'entities/decode'
import { readHtml } from '../../formats/html/page.ts'
import {
  cssUrls,
  detached,
  type FoundUrl,
  positionCounter,
  type Reference,
} from '../../formats/html/references.ts'
import { type Body, type Extent, isHtml, textOf } from '../external/http/body.ts'
import { isWebUrl } from '../external/http/follower.ts'

/** What the crawl keeps of something that it fetched. */
export interface Document {
  type: 'page' | 'styles' | 'sitemap' | 'sitemap-index' | 'robots' | 'other'
  /** What its references are relative to. */
  base: string
  references: Reference[]
  /** Set for a page that was read to its end. */
  ids?: Set<string>
  refresh?: URL
  /** The text of a robots.txt. */
  text?: string
}

/** The most that the sitemap protocol allows. */
const sitemapBytes = 50 * 2 ** 20

function typeOf(url: URL, contentType: string): Document['type'] {
  if (isHtml(contentType)) return 'page'
  if (url.pathname.endsWith('/robots.txt')) return 'robots'
  if (/^text\/css/i.test(contentType)) return 'styles'
  return /\.xml(?:\.gz)?$/.test(url.pathname) || /^\w+\/xml/i.test(contentType) ? 'sitemap' : 'other'
}

export function extentOf(url: URL, contentType: string): Extent {
  return typeOf(url, contentType) === 'other' ? 'start' : 'all'
}

export function readDocument(url: URL, contentType: string, { bytes, isComplete }: Body): Document {
  const type = typeOf(url, contentType)
  const empty = emptyDocument(url)
  if (type === 'other') return empty
  const text = textOf(type === 'sitemap' ? unzipped(bytes) : bytes, contentType)
  if (type === 'robots') return { ...empty, type, text }
  if (type === 'styles') return { ...empty, type, references: located('asset', cssUrls(text), text) }
  if (type === 'sitemap') return readSitemap(text, empty)
  const page = readHtml(text)
  const base = resolveUrl(page.base ?? '', url.href)?.href ?? url.href
  const document: Document = { type, base, references: page.references }
  const refresh = page.refresh === undefined ? undefined : resolveUrl(page.refresh, base)
  if (refresh && isWebUrl(refresh)) document.refresh = refresh
  if (isComplete) document.ids = page.ids
  return document
}

export function emptyDocument(url: URL): Document {
  return { type: 'other', base: url.href, references: [] }
}

export function resolveUrl(target: string, base: string): URL | undefined {
  try {
    return new URL(target, base)
  } catch {
    return undefined
  }
}

function readSitemap(xml: string, empty: Document): Document {
  const root = /<(urlset|sitemapindex)[\s>]/.exec(xml)?.[1]
  if (!root) return empty
  const entries = [...xml.matchAll(/<!--[\s\S]*?-->|<loc>\s*(?:<!\[CDATA\[([^<]*?)\]\]>|([^<\s]+))/g)]
  const urls = entries.flatMap(({ 0: whole, 1: verbatim, 2: escaped, index }): FoundUrl[] => {
    const written = verbatim ?? escaped
    return written ? [[verbatim?.trim() ?? decodeXML(written), index + whole.indexOf(written)]] : []
  })
  return {
    ...empty,
    type: root === 'urlset' ? 'sitemap' : 'sitemap-index',
    references: located('link', urls, xml),
  }
}

function located(kind: Reference['kind'], urls: FoundUrl[], text: string): Reference[] {
  const positionOf = positionCounter(text)
  return urls
    .filter(([target]) => !target.startsWith('data:'))
    .map(([target, offset]) => ({ kind, target: detached(target), ...positionOf(offset) }))
}

function unzipped(bytes: Buffer): Buffer {
  try {
    return bytes[0] === 0x1f ? gunzipSync(bytes, { maxOutputLength: sitemapBytes }) : bytes
  } catch {
    return Buffer.alloc(0)
  }
}
