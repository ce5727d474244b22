import { closeness, type Hit, titleBonus } from './ranking.ts'
import { nearestTo, slipsBetween } from './spelling.ts'
import { wordsIn } from './text.ts'

/** The text of links to a page: how many pages use it, and the anchor that most of them lead to. */
export type LinkName = [text: string, uses: number, anchor?: string]

/** A page, as `names.json` lists it. */
export type NamedPage = [href: string, title: string, section: string, ...links: LinkName[]]

interface Name {
  text: string
  key: string
  page: NamedPage
  /** Absent for the page's title. */
  link?: LinkName
}

const keyOf = (text: string): string => wordsIn(text).join(' ')

/** What each page is called: by its title, and by the pages that link to it. */
export class Names {
  private readonly names: Name[]

  constructor(pages: NamedPage[]) {
    const titles = pages.map((page) => ({ text: page[1], key: keyOf(page[1]), page }))
    const links = pages.flatMap((page) =>
      (page.slice(3) as LinkName[]).map((link) => ({ text: link[0], key: keyOf(link[0]), page, link })),
    )
    this.names = [...titles, ...links]
  }

  has(query: string): boolean {
    const key = keyOf(query)
    return this.names.some((name) => name.key === key)
  }

  /** The name that the query is a slip or two away from. */
  nearest(query: string): string | undefined {
    return nearestTo(keyOf(query), this.names, ({ key }) => key)?.text
  }

  /** A hit for each name that answers the query. One that is `isSure` stands even where the page's text has no match. */
  hitsFor(query: string): Array<Hit & { isSure: boolean }> {
    const wanted = keyOf(query)
    const [first] = wanted.split(' ')
    if (!first) return []
    return this.names.flatMap(({ text, key, page: [url, page, section], link }) => {
      const isSlip = !link && wanted.length > 5 && slipsBetween(wanted, key, 1) === 1
      const match = key.includes(first) ? closeness(text, query) : 0
      // A few words in a long link say little about where it leads.
      if (!isSlip && (match === 0 || (link && wanted.length < key.length / 2))) return []
      const [, uses = 0, anchor] = link ?? []
      const byLink = (match === 3 ? 4 : match + 0.2) + uses / (2.5 * uses + 5)
      return {
        url,
        href: anchor ? `${url}#${anchor}` : url,
        page,
        place: anchor ? text : undefined,
        section,
        excerpt: '',
        closeness: link ? byLink : Math.max(match, isSlip ? 2 : 0) + titleBonus,
        isSure: match === 3 || isSlip,
      }
    })
  }
}
