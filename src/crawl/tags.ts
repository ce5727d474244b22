import { decodeHTMLAttribute } from 'entities/decode'
import { Tokenizer } from 'htmlparser2'

export interface Attribute {
  value: string
  /** Where the value starts. */
  offset: number
}

export type Attributes = Map<string, Attribute>

export interface TagVisitor {
  /** The attributes to read. Most of a page's are classes, and a crawl spends its time passing over them. */
  wanted: ReadonlySet<string>
  /** `end` is the offset after the tag. */
  open(name: string, attributes: Attributes | undefined, end: number): void
  close(name: string, start: number): void
}

function ignore(): void {}

/** Visits the tags of a page in order, with no tree and no text. Comments and scripts hold no tags. */
export function visitTags(html: string, { wanted, open, close }: TagVisitor): void {
  let name = ''
  let attributes: Attributes | undefined
  let attribute = ''
  let valueStart = 0
  let valueEnd = 0
  const endTag = (last: number): void => open(name, attributes, last + 1)
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end): void {
        name = html.slice(start, end).toLowerCase()
        attributes = undefined
      },
      onattribname(start, end): void {
        attribute = html.slice(start, end).toLowerCase()
        valueStart = end
        valueEnd = end
      },
      onattribdata(start, end): void {
        valueStart = start
        valueEnd = end
      },
      onattribend(): void {
        if (!wanted.has(attribute) || attributes?.has(attribute)) return
        const written = html.slice(valueStart, valueEnd)
        const value = written.includes('&') ? decodeHTMLAttribute(written) : written
        attributes ??= new Map()
        attributes.set(attribute, { value, offset: valueStart })
      },
      onopentagend: endTag,
      onselfclosingtag: endTag,
      onclosetag: (start, end) => close(html.slice(start, end).toLowerCase(), start - '</'.length),
      onattribentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  )
  tokenizer.write(html)
  tokenizer.end()
}
