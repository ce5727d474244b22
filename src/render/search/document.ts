import { escapeUTF8 } from 'entities/escape'
import { hasUnspaced, toPairs, withPlainApostrophes } from '../../browser/search/text.ts'

export interface SearchPage {
  href: string
  title: string
  /** The folder of its index, from the export's root. */
  folder: string
  lang: string
  sectionTitle: string
  /** Further words that find the page. */
  alias?: string | undefined
  articleHtml: string
  /** Where each of its links ends that passes through a redirect. */
  redirected?: Record<string, string>
}

/** In rendered HTML, `<` and `>` occur only as the ends of tags, so patterns can read it. */
const anyTag = /<[^>]*>/g
const blockTag = /<\/?(?:p|li|div|td|th|dd|dt|br|summary|figcaption|blockquote)\b[^>]*>/g
const unsearched = /<(button|script|style|svg|math)\b.*?<\/\1>|<span class="separator">[^<]*<\/span>/gs
const codeBlock = /<pre\b[^>]*>(.*?)<\/pre>/gs
const landmark =
  /<h([1-6])\b([^>]*)>(.*?)<\/h\1>|<li id="([^"]*)" class="parameter[^>]*>(?:\s|<[^>]*>)*?<code\b[^>]*>(.*?)<\/code>/gs
/** A word, a number of three digits or more, or a run of letters in another script. */
const word = /(?<![\w&#])(?:[A-Za-z][A-Za-z_]{2,39}|\d{3,10})(?!\w)|[\u0370-\u1fff\u3040-\ud7ff]+/g

const textOf = (html: string): string => html.replace(blockTag, ' ').replace(anyTag, '')

/** Keeps only the lines of code that bring a word new to the page: the rest would add time and no result. */
function withoutRepeatedCode(html: string): string {
  const seen = new Set(html.replace(codeBlock, ' ').replace(anyTag, ' ').toLowerCase().match(word))
  const bringsWord = (line: string): boolean => {
    const before = seen.size
    for (const found of line.toLowerCase().match(word) ?? []) seen.add(found)
    return seen.size > before
  }
  return html.replace(
    codeBlock,
    (_, code: string) => ` ${textOf(code).split('\n').filter(bringsWord).join(' ')} `,
  )
}

/** The page as Pagefind should see it: bare text, with a heading at each place where a result may land. */
export function searchDocument({ title, lang, sectionTitle, alias, articleHtml }: SearchPage): string {
  const html = withoutRepeatedCode(articleHtml.replace(unsearched, ' '))
  let body = /<h1[\s>]/.test(html) ? '' : `<h1>${escapeUTF8(title)}</h1>`
  let position = 0
  for (const match of html.matchAll(landmark)) {
    const [whole, level = '5', attributes = '', heading, parameterId, name] = match
    const id = parameterId ?? /\bid="([^"]*)"/.exec(attributes)?.[1]
    const anchor = id && level !== '1' ? ` id="${id}"` : ''
    body += `${textOf(html.slice(position, match.index))} <h${level}${anchor}>${textOf(heading ?? name ?? '')}</h${level}> `
    position = match.index + whole.length
  }
  const meta = (key: string, value: string): string =>
    `<meta data-pagefind-meta="${key}[content]" content="${escapeUTF8(value)}">`
  const head = meta('title', title) + meta('section', sectionTitle)
  const aliases = alias ? `<p data-pagefind-weight="7">${escapeUTF8(alias)}</p>` : ''
  const text = withPlainApostrophes(body + textOf(html.slice(position)) + aliases)
  const paired = hasUnspaced(text) ? text.replace(/(?<=^|>)[^<]+/g, (piece) => toPairs(piece)) : text
  // Pagefind would cut Chinese and Japanese into words again, and only on a site in that language.
  const indexed = lang.replace(/^(?:ja|zh)(?:-.*)?$/i, 'en')
  return `<html lang="${indexed}"><head>${head}</head><body>${paired}</body></html>`
}
