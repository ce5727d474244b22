/** The edit distance of two words, where a swap of two letters is one edit. It stops counting above `most`. */
export function slipsBetween(a: string, b: string, most: number): number {
  if (Math.abs(a.length - b.length) > most) return most + 1
  let same = 0
  while (same < a.length && a[same] === b[same]) same++
  if (same === a.length || same === b.length) return Math.abs(a.length - b.length)
  if (most === 0) return 1
  const after = (skipA: number, skipB: number): number =>
    slipsBetween(a.slice(same + skipA), b.slice(same + skipB), most - 1)
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same]
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : most)
}

/** The candidate that the fewest slips lead to, and of those the first. A short word is allowed fewer. */
export function nearestTo<Item>(
  typed: string,
  candidates: Item[],
  textOf: (item: Item) => string,
): Item | undefined {
  let most = typed.length < 3 ? 0 : typed.length < 8 ? 1 : 2
  let nearest: Item | undefined
  for (const candidate of candidates) {
    const slips = slipsBetween(typed, textOf(candidate), most)
    if (slips > most) continue
    nearest = candidate
    most = slips - 1
    if (most < 0) break
  }
  return nearest
}

/** The site's words, the commonest first. */
export class Vocabulary {
  private readonly words: string[]
  private readonly listing: string

  constructor(listing: string) {
    this.words = listing.split(' ')
    this.listing = ` ${listing} `
  }

  /** A word that is still being typed counts, and so does another form of a word that the site has. */
  has(word: string): boolean {
    return (
      this.listing.includes(` ${word}`) ||
      this.listing.includes(` ${word.replace(/(?<=\w{3}[^s])(?:s|ed|ing)$/, '')} `)
    )
  }

  /** Lower for a word that more pages hold, and lowest for one that none does. */
  rarityOf(word: string): number {
    return this.listing.indexOf(` ${word}`)
  }

  /** The word that was probably meant, or the two whose space was left out. */
  correct(word: string): string | undefined {
    const nearest = nearestTo(word, this.words, (each) => each)
    for (let cut = 3; !nearest && cut <= word.length - 3; cut++) {
      const halves = [word.slice(0, cut), word.slice(cut)]
      if (halves.every((half) => this.listing.includes(` ${half} `))) return halves.join(' ')
    }
    return nearest
  }
}
