import { Parser } from 'htmlparser2'
import { matchAt } from '../../base/text/strings.ts'
import {
  cssUrls,
  detached,
  type FoundUrl,
  positionCounter,
  type Reference,
  srcsetUrls,
} from './references.ts'

export interface HtmlPage {
  references: Reference[]
  ids: Set<string>
  /** The first `<base href>`. */
  base?: string
  /** Where a `<meta>` sends the browser at once. */
  refresh?: string
}

interface Attribute {
  value: string
  /** Where the value starts. */
  offset: number
}

type Attributes = Map<string, Attribute>
type Kind = Reference['kind']

const urlAttributes = new Map(
  Object.entries<Record<string, Kind>>({
    a: { href: 'link' },
    area: { href: 'link' },
    iframe: { src: 'link' },
    audio: { src: 'asset' },
    embed: { src: 'asset' },
    image: { href: 'asset', 'xlink:href': 'asset' },
    img: { src: 'asset', srcset: 'asset' },
    input: { src: 'asset' },
    link: { href: 'asset', imagesrcset: 'asset' },
    object: { data: 'asset' },
    script: { src: 'asset' },
    source: { src: 'asset', srcset: 'asset' },
    track: { src: 'asset' },
    use: { href: 'asset', 'xlink:href': 'asset' },
    video: { src: 'asset', poster: 'asset' },
  }),
)
const beforeValue = /\s*=\s*["']?/y
const loadingRel = /\b(?:stylesheet|icon|(?:module)?preload|manifest)\b/i
const pointingRel = /\b(?:alternate|canonical|next|prev|help|license|search)\b/i

/** Cloudflare's stand-in for an e-mail address, which a script undoes. It answers 404. */
const hiddenAddress = /^(?:https?:\/\/[^/]+)?\/cdn-cgi\/l\/email-protection\b/
const previewImage = /^(?:og:image(?::(?:secure_)?url)?|twitter:image)$/i

export function readHtml(html: string): HtmlPage {
  const page: HtmlPage = { references: [], ids: new Set() }
  const positionOf = positionCounter(html)
  let isInNoscript = false

  const add = (kind: Kind, urls: FoundUrl[], start: number, isForeign = false): void => {
    for (const [target, offset] of urls) {
      if (target.startsWith('data:') || hiddenAddress.test(target)) continue
      const { line, column } = positionOf(start + offset)
      page.references.push({ kind, target: detached(target), line, column, isForeign })
    }
  }
  const readRefresh = ({ value, offset }: Attribute): void => {
    const [, delay, , target] = /^\s*([\d.]+)\s*[;,]\s*(?:url\s*=\s*)?(["']?)(.+?)\2\s*$/i.exec(value) ?? []
    if (!target) return
    if (Number(delay) === 0 && !isInNoscript) page.refresh ??= detached(target)
    else add('link', [[target, value.lastIndexOf(target)]], offset)
  }
  const readTag = (name: string, attributes: Attributes): void => {
    const rel = attributes.get('rel')?.value ?? ''
    const isForeign = rel !== '' && /\bexternal\b/i.test(rel)
    for (const [attribute, written] of attributes) {
      const { value, offset } = written
      const kind = kindOf(name, attribute, rel)
      if (kind) add(kind, urlsIn(attribute, value), offset, isForeign)
      else if (attribute === 'id' || (name === 'a' && attribute === 'name')) page.ids.add(detached(value))
      else if (name === 'base' && attribute === 'href') page.base ??= detached(value)
      else if (attribute === 'content' && /^refresh$/i.test(attributes.get('http-equiv')?.value ?? ''))
        readRefresh(written)
      else if (
        attribute === 'content' &&
        ['property', 'name'].some((key) => previewImage.test(attributes.get(key)?.value ?? ''))
      )
        add('asset', urlsIn(attribute, value), offset)
    }
  }

  const attributes: Attributes = new Map()
  let styleStart = 0
  const parser: Parser = new Parser(
    {
      onopentagname: () => attributes.clear(),
      onattribute(name, value): void {
        if (name === 'class' || attributes.has(name)) return
        const start = parser.startIndex + name.length
        attributes.set(name, { value, offset: start + (matchAt(beforeValue, html, start)?.[0].length ?? 0) })
      },
      onopentag(name): void {
        readTag(name, attributes)
        if (name === 'style') styleStart = parser.endIndex + 1
        if (name === 'noscript') isInNoscript = true
      },
      onclosetag(name): void {
        if (name === 'style') add('asset', cssUrls(html.slice(styleStart, parser.startIndex)), styleStart)
        if (name === 'noscript') isInNoscript = false
      },
    },
    // In XHTML and SVG, `<script/>` is empty.
    { recognizeSelfClosing: true },
  )
  parser.end(html)
  return page
}

function kindOf(name: string, attribute: string, rel: string): Kind | undefined {
  if (attribute === 'style') return 'asset'
  const kind = urlAttributes.get(name)?.[attribute]
  if (!kind || name !== 'link' || loadingRel.test(rel)) return kind
  // `preconnect` and the like name an origin, not a document.
  return pointingRel.test(rel) ? 'link' : undefined
}

function urlsIn(attribute: string, value: string): FoundUrl[] {
  if (attribute === 'style') return value.includes('(') ? cssUrls(value) : []
  if (attribute.endsWith('srcset')) return srcsetUrls(value)
  const url = value.trim()
  return url === '' ? [] : [[url, 0]]
}
