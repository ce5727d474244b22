// A general tokenizer took a fifth of a crawl, nearly all of it on tags that hold only a class.
import { decodeHTMLAttribute } from 'entities/decode'
import { matchAt } from '../../base/match-at.ts'

export interface Attribute {
  value: string
  /** Where the value starts. */
  offset: number
}

export type Attributes = Map<string, Attribute>

export interface Tag {
  /** In lower case. The one closing tag that is visited is `/noscript`. */
  name: string
  attributes: Attributes
  /** The offset after the tag. */
  end: number
  /** What a script, a style or the like holds, which is not markup. */
  rawText?: string
}

const rawTextElements = ['script', 'style', 'textarea', 'title', 'xmp']
const comment = '!--(?:-?>|[^]*?(?:--!?>|$))|[!?][^>]*'
const bareTag = String.raw`(?!${rawTextElements.join('|')}|noscript)\w+(?: class="[^"<]*")?>`
const tagStart = new RegExp(
  String.raw`<(?:${comment}|(?!${bareTag})((?:/noscript|[a-z])[^\t\n\f\r />]*))`,
  'gi',
)
const attributeOrEnd =
  /[\t\n\f\r /]*(?:>|([^\t\n\f\r />][^\t\n\f\r />=]*)(?:[\t\n\f\r ]*=[\t\n\f\r ]*("[^"]*"?|'[^']*'?|[^\t\n\f\r >]*))?)/y

/** Visits, in order, the tags that have more than a class, and those that change how a page is read. */
export function visitTags(html: string, visit: (tag: Tag) => void): void {
  for (let at = 0; ; ) {
    const found = matchAt(tagStart, html, at)
    if (!found) return
    at = found.index + found[0].length
    if (found[1] === undefined) continue
    const tag = readTag(html, found[1].toLowerCase(), at)
    if (!tag) return
    visit(tag)
    at = tag.end + (tag.rawText?.length ?? 0)
  }
}

/** Gives nothing when the page ends inside the tag. */
function readTag(html: string, name: string, start: number): Tag | undefined {
  const attributes: Attributes = new Map()
  for (let end = start; ; ) {
    const found = matchAt(attributeOrEnd, html, end)
    if (!found) return undefined
    end += found[0].length
    const key = found[1]?.toLowerCase()
    if (key === undefined) {
      // In XHTML and SVG, `<script/>` is empty.
      const isRaw = rawTextElements.includes(name) && !found[0].endsWith('/>')
      return isRaw
        ? { name, attributes, end, rawText: textUntilClosed(html, name, end) }
        : { name, attributes, end }
    }
    if (attributes.has(key)) continue
    const written = found[2] ?? ''
    const quote = written[0] === '"' || written[0] === "'" ? 1 : 0
    const text = written.slice(quote, written.length - quote)
    const value = text.includes('&') ? decodeHTMLAttribute(text) : text
    attributes.set(key, { value, offset: end - written.length + quote })
  }
}

function textUntilClosed(html: string, name: string, start: number): string {
  const closer = new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')
  return html.slice(start, matchAt(closer, html, start)?.index)
}
