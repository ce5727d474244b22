import { fromPairs, hasUnspaced, wordsIn } from './text.ts'

/** A page as Pagefind returns it. Excerpts are escaped HTML with `<mark>`. */
export interface FoundPage {
  raw_url: string
  content: string
  excerpt: string
  meta: { title: string; section?: string }
  sub_results: Array<{ title: string; excerpt: string; anchor?: { id: string }; locations: number[] }>
}

export interface Hit {
  /** The page's address, to which `href` may add an anchor. */
  url: string
  href: string
  page: string
  /** The heading or parameter, when the hit is not the page as a whole. */
  place: string | undefined
  section: string
  excerpt: string
  closeness: number
}

const wordsOf = (text: string): string => ` ${wordsIn(text).join(' ')} `

/** A page that is named for the query beats a mention under some heading elsewhere. */
export const titleBonus = 1.5

/** How well a name answers the query: 3 is the same words, 2 holds them in a row, 1 holds words that start so. */
export function closeness(name: string, query: string): number {
  const [have, want] = [wordsOf(name), wordsOf(query)]
  if (have === want) return 3
  if (have.includes(hasUnspaced(want) ? want.trim() : want)) return 2
  const terms = want.trim().split(' ')
  return terms.every((term) => have.includes(` ${term}`)) ? 1 : 0
}

/** An excerpt often starts with the heading that is shown above it anyway. */
function withoutName(excerpt: string, name: string): string {
  const words = excerpt.split(' ')
  const start = words.splice(0, name.split(' ').length).join(' ')
  const repeats = wordsOf(start.replace(/<[^>]*>|&#?\w+;/g, '')) === wordsOf(name)
  return repeats && words.length > 0 ? words.join(' ') : excerpt
}

function bestHit(page: FoundPage, query: string): Hit {
  const { title, section = '' } = page.meta
  const byTitle = closeness(title, query)
  const whole = byTitle > 0 ? byTitle + titleBonus : 0
  const [part] = page.sub_results
    .map((result) => ({ ...result, closeness: result.anchor ? closeness(result.title, query) : 0 }))
    .sort((a, b) => b.closeness - a.closeness || b.locations.length - a.locations.length)
  const hit = {
    url: page.raw_url,
    href: page.raw_url,
    page: title,
    place: undefined,
    section,
    excerpt: page.excerpt,
    closeness: whole,
  }
  if (!part?.anchor || whole > part.closeness) {
    return {
      ...hit,
      excerpt: withoutName(page.sub_results.find(({ anchor }) => !anchor)?.excerpt ?? page.excerpt, title),
    }
  }
  const href = `${page.raw_url}#${encodeURIComponent(part.anchor.id)}`
  return {
    ...hit,
    href,
    place: part.title,
    excerpt: withoutName(part.excerpt, part.title),
    closeness: part.closeness,
  }
}

function asWritten(page: FoundPage): FoundPage {
  if (!hasUnspaced(page.content)) return page
  const parts = page.sub_results.map((part) => ({
    ...part,
    title: part.anchor ? fromPairs(part.title) : part.title,
    excerpt: fromPairs(part.excerpt),
  }))
  return { ...page, excerpt: fromPairs(page.excerpt), sub_results: parts }
}

/** One hit for each page, at its best place or by its best name. Pagefind's order decides among equals. */
export function rank(pages: FoundPage[], query: string, named: Hit[] = []): Hit[] {
  const best = new Map(pages.map((page) => [page.raw_url, bestHit(asWritten(page), query)]))
  for (const hit of named) {
    const own = best.get(hit.url)
    if (own && own.closeness >= hit.closeness) continue
    // A heading that answers the query as well is the better place to land.
    const staysPut = own && (own.href === hit.href || (hit.place === undefined && own.closeness >= 3))
    best.set(
      hit.url,
      staysPut ? { ...own, closeness: hit.closeness } : { ...hit, excerpt: own?.excerpt ?? '' },
    )
  }
  return [...best.values()].sort((a, b) => b.closeness - a.closeness)
}
