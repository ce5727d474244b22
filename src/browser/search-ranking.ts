/** A page as Pagefind returns it. Excerpts are escaped HTML with `<mark>`. */
export interface FoundPage {
  raw_url: string
  excerpt: string
  meta: { title: string; section?: string }
  sub_results: Array<{ title: string; excerpt: string; anchor?: { id: string }; locations: number[] }>
}

export interface Hit {
  href: string
  page: string
  /** The heading or parameter, when the hit is not the page as a whole. */
  place: string | undefined
  section: string
  excerpt: string
  closeness: number
}

const wordsOf = (text: string): string =>
  ` ${
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join(' ') ?? ''
  } `

/** How well a name answers the query: 3 is the same words, 2 holds them in a row, 1 holds words that start so. */
function closeness(name: string, query: string): number {
  const [have, want] = [wordsOf(name), wordsOf(query)]
  if (have === want) return 3
  if (have.includes(want)) return 2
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
  // A page that is named for the query beats a mention under some heading elsewhere.
  const whole = byTitle > 0 ? byTitle + 1.5 : 0
  const [part] = page.sub_results
    .map((result) => ({ ...result, closeness: result.anchor ? closeness(result.title, query) : 0 }))
    .sort((a, b) => b.closeness - a.closeness || b.locations.length - a.locations.length)
  const hit = {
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

/** One hit for each page, at its best place. Pagefind's order decides among equals. */
export const rank = (pages: FoundPage[], query: string): Hit[] =>
  pages.map((page) => bestHit(page, query)).sort((a, b) => b.closeness - a.closeness)
