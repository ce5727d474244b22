export type ListedPage = [href: string, title: string]

const mostSuggestions = 5
const leastLikeness = 0.4

function pairsOf(text: string): Set<string> {
  const padded = ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `
  return new Set([...padded].slice(1).map((_, index) => padded.slice(index, index + 2)))
}

/** The share of letter pairs that two texts have in common, which forgives slips and reordering. */
function likeness(a: Set<string>, b: Set<string>): number {
  return (2 * [...a].filter((pair) => b.has(pair)).length) / (a.size + b.size)
}

export function readable(path: string): string {
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** The pages most like a missing path. Its last segment counts most, since pages mostly move and keep their name. */
export function nearPages(missing: string, pages: ListedPage[]): ListedPage[] {
  const clean = (path: string): string => readable(path).replace(/(?:\/index)?(?:\.html|\.mdx?)?\/*$/, '')
  const nameOf = (path: string): string => clean(path).split('/').at(-1) ?? ''
  const [path, name] = [pairsOf(clean(missing)), pairsOf(nameOf(missing))]
  return [...new Map(pages)]
    .map((page) => {
      const byName = Math.max(likeness(name, pairsOf(nameOf(page[0]))), likeness(name, pairsOf(page[1])))
      return { page, score: (byName + likeness(path, pairsOf(clean(page[0])))) / 2 }
    })
    .filter(({ score }) => score >= leastLikeness)
    .sort((a, b) => b.score - a.score)
    .slice(0, mostSuggestions)
    .map(({ page }) => page)
}
