// What search knows beside Pagefind's index: each page's names, and the site's vocabulary.
import { decodeHTML } from 'entities/decode'
import { splitUrl, withoutPageEnding } from '../../base/text/url.ts'
import type { LinkName, NamedPage } from '../../browser/search/names.ts'
import { hasUnspaced, wordsIn } from '../../browser/search/text.ts'
import type { SearchPage } from './document.ts'

/** What one page adds to the catalog. It depends on that page alone. */
export interface PageDigest extends Pick<SearchPage, 'href' | 'title' | 'sectionTitle'> {
  links: Array<{ text: string; href: string }>
  /** Each once, with spaces between them. */
  words: string
}

const link = /<a href="(\/[^"]*)"[^>]*>(.*?)<\/a>/gs
const longestName = 80
const longestWord = 40
/** Words that lead to more pages than this, such as "here", name none of them. */
const mostPagesPerName = 6

const textOf = (html: string): string =>
  decodeHTML(html.replace(/<[^>]*>/g, ''))
    .replace(/\s+/g, ' ')
    .trim()

/** `document` is the page as Pagefind is given it. */
export function digestOf(
  { href, title, sectionTitle, articleHtml, redirected }: SearchPage,
  document: string,
): PageDigest {
  const links = [...articleHtml.matchAll(link)].map(([, target = '', label = '']) => {
    const written = decodeHTML(target)
    return { text: textOf(label), href: redirected?.[written] ?? written }
  })
  const words = new Set(wordsIn(`${title} ${decodeHTML(document.replace(/<[^>]*>/g, ' '))}`))
  for (const word of words) if (word.includes('_')) for (const part of word.split('_')) words.add(part)
  const names = links.filter(({ text }) => text.length <= longestName)
  return { href, title, sectionTitle, links: names, words: [...words].join(' ') }
}

/** `names.json`, which is loaded with the search, and `words.json`, which waits for a query that looks mistyped. */
export function catalogFiles(pages: PageDigest[]): Map<string, string> {
  return new Map([
    ['names.json', JSON.stringify(namedPages(pages))],
    ['words.json', JSON.stringify(vocabularyOf(pages).join(' '))],
  ])
}

/** `sections.json`: Pagefind's ids of each section's or product's pages, so that a search can keep to one. */
export function sectionsFile(ids: string[], pages: PageDigest[]): string {
  const sections = new Map<string, string[]>()
  for (const [index, { sectionTitle }] of pages.entries()) {
    const id = ids[index] ?? ''
    if (!sections.get(sectionTitle)?.push(id)) sections.set(sectionTitle, [id])
  }
  return JSON.stringify(Object.fromEntries(sections))
}

function vocabularyOf(pages: PageDigest[]): string[] {
  const counts = new Map<string, number>()
  for (const { words } of pages)
    for (const word of words.split(' ')) counts.set(word, (counts.get(word) ?? 0) + 1)
  const isId = (word: string): boolean => /\d\D*\d\D*\d/.test(word)
  return [...counts]
    .filter(([word]) => word.length > 1 && word.length <= longestWord && !isId(word) && !hasUnspaced(word))
    .sort(([a, timesA], [b, timesB]) => timesB - timesA || (a < b ? -1 : 1))
    .map(([word]) => word)
}

interface Naming {
  text: string
  users: Set<PageDigest>
  anchors: string[]
}

function namedPages(pages: PageDigest[]): NamedPage[] {
  const entries = new Map(
    pages.map(({ href, title, sectionTitle }): [string, NamedPage] => [
      withoutPageEnding(href),
      [href, title, sectionTitle],
    ]),
  )
  const namings = new Map<string, Map<NamedPage, Naming>>()
  for (const page of pages) {
    for (const { text, href } of page.links) {
      const { path, fragment } = splitUrl(href)
      const target = entries.get(withoutPageEnding(path))
      const key = wordsIn(text).join(' ')
      if (!target || key === '' || target[0] === page.href) continue
      const targets = namings.get(key) ?? new Map<NamedPage, Naming>()
      const naming = targets.get(target) ?? { text, users: new Set(), anchors: [] }
      naming.users.add(page)
      naming.anchors.push(fragment)
      namings.set(key, targets.set(target, naming))
    }
  }
  for (const targets of namings.values()) {
    for (const [target, { text, users, anchors }] of targets.size > mostPagesPerName ? [] : targets) {
      const anchor = commonest(anchors)
      target.push((anchor ? [text, users.size, anchor] : [text, users.size]) satisfies LinkName)
    }
  }
  return [...entries.values()]
}

function commonest(values: string[]): string | undefined {
  const counts = new Map<string, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}
