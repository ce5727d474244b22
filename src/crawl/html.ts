import { Parser } from 'htmlparser2'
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

type Attributes = Record<string, string>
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
const loadingRel = /\b(?:stylesheet|icon|(?:module)?preload|manifest)\b/i
const pointingRel = /\b(?:alternate|canonical|next|prev|help|license|search)\b/i

export function readHtml(html: string): HtmlPage {
  const page: HtmlPage = { references: [], ids: new Set() }
  const positionOf = positionCounter(html)
  let styleStart = -1
  let noscriptDepth = 0

  const add = (kind: Kind, [target, offset]: FoundUrl, isForeign = false): void => {
    if (target.startsWith('data:')) return
    page.references.push({ kind, target: detached(target), ...positionOf(offset), isForeign })
  }
  /** Where an attribute's value starts in the tag being read. */
  const valueStart = (attribute: string): number => {
    const found = attributePattern(attribute).exec(html.slice(parser.startIndex, parser.endIndex + 1))
    return parser.startIndex + (found ? found.index + found[0].length : 0)
  }
  const readTag = (name: string, attributes: Attributes): void => {
    for (const attribute in attributes) {
      // The script of a plumbdoc page moves `data-file-href` into `href`.
      const value = (attribute === 'href' && attributes['data-file-href']) || attributes[attribute] || ''
      const kind = attribute === 'style' ? 'asset' : kindOf(name, attribute, attributes)
      if (!kind) continue
      for (const [target, offset] of urlsIn(attribute, value)) {
        add(kind, [target, valueStart(attribute) + offset], /\bexternal\b/i.test(attributes.rel ?? ''))
      }
    }
  }
  const readRefresh = (content: string): void => {
    const [, delay, , target] = /^\s*([\d.]+)\s*[;,]\s*(?:url\s*=\s*)?(["']?)(.+?)\2\s*$/i.exec(content) ?? []
    if (!target) return
    if (Number(delay) === 0 && noscriptDepth === 0) page.refresh ??= detached(target)
    else add('link', [target, valueStart('content')])
  }

  const parser: Parser = new Parser({
    onopentag(name, attributes): void {
      if (attributes.id) page.ids.add(detached(attributes.id))
      if (name === 'a' && attributes.name) page.ids.add(detached(attributes.name))
      if (name === 'base' && attributes.href !== undefined) page.base ??= detached(attributes.href)
      if (name === 'meta' && /^refresh$/i.test(attributes['http-equiv'] ?? ''))
        readRefresh(attributes.content ?? '')
      if (name === 'style') styleStart = parser.endIndex + 1
      if (name === 'noscript') noscriptDepth++
      if (urlAttributes.has(name) || attributes.style?.includes('(')) readTag(name, attributes)
    },
    onclosetag(name): void {
      if (name === 'noscript') noscriptDepth--
      if (name !== 'style') return
      const css = html.slice(styleStart, parser.startIndex)
      for (const [target, offset] of cssUrls(css)) add('asset', [target, styleStart + offset])
    },
  })
  parser.end(html)
  return page
}

function kindOf(name: string, attribute: string, { rel = '' }: Attributes): Kind | undefined {
  const kinds = urlAttributes.get(name)
  if (!kinds || !Object.hasOwn(kinds, attribute)) return undefined
  if (name !== 'link' || loadingRel.test(rel)) return kinds[attribute]
  // `preconnect` and the like name an origin, not a document.
  return pointingRel.test(rel) ? 'link' : undefined
}

function urlsIn(attribute: string, value: string): FoundUrl[] {
  if (attribute === 'style') return cssUrls(value)
  if (attribute.endsWith('srcset')) return srcsetUrls(value)
  return value.trim() === '' ? [] : [[value.trim(), 0]]
}

const attributePatterns = new Map<string, RegExp>()

function attributePattern(attribute: string): RegExp {
  const pattern = attributePatterns.get(attribute) ?? new RegExp(`[\\s"']${attribute}\\s*=\\s*["']?`, 'i')
  attributePatterns.set(attribute, pattern)
  return pattern
}
