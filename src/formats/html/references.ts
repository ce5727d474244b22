/** A URL that a document holds. */
export interface Reference {
  /** `asset` for what the page loads, such as an image or a script. */
  kind: 'link' | 'asset'
  target: string
  line: number
  column: number
  /** Marked `rel="external"`: it belongs to another site, though that may share the host. */
  isForeign?: boolean
}

/** A URL at an offset, before lines are counted. */
export type FoundUrl = [target: string, offset: number]

/** A URL may hold commas, so a candidate ends at white space, as the HTML standard has it. */
export function srcsetUrls(srcset: string): FoundUrl[] {
  const candidate = /([^\s,](?:\S*[^\s,])?)(?:,+|\s[^,]*)?/g
  return [...srcset.matchAll(candidate)].map((match) => [match[1] ?? '', match.index])
}

const cssString = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`
// Comments, strings and namespaces are matched so that a `url(` inside them is passed over.
const cssToken = new RegExp(
  String.raw`/\*[^]*?(?:\*/|$)|@namespace[^;]*|\burl\(\s*(${cssString}|(?:[^\s"'()\\]|\\.)+)\s*\)|@import\s*(${cssString})|${cssString}`,
  'gi',
)

export function cssUrls(css: string): FoundUrl[] {
  return [...css.matchAll(cssToken)].flatMap((match): FoundUrl[] => {
    const written = (match[1] ?? match[2] ?? '').replace(/^(["'])(.*)\1$/, '$2')
    const target = written.replace(/\\([^\da-f])/gi, '$1')
    return target === '' || target.startsWith('#') ? [] : [[target, match.index + match[0].indexOf(written)]]
  })
}

/** Turns rising offsets into positions. A minified page is one long line, so nothing is scanned twice. */
export function positionCounter(text: string): (offset: number) => { line: number; column: number } {
  let line = 1
  let lineStart = 0
  let nextBreak = text.indexOf('\n')
  return (offset) => {
    while (nextBreak !== -1 && nextBreak < offset) {
      line++
      lineStart = nextBreak + 1
      nextBreak = text.indexOf('\n', lineStart)
    }
    return { line, column: Math.max(0, offset - lineStart) + 1 }
  }
}

/** A slice keeps its whole source alive in V8, and a crawl outlives thousands of pages. */
export function detached(slice: string): string {
  // Slicing a joined string makes V8 copy it first.
  return ` ${slice}`.slice(1)
}
