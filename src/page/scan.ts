// What a page's text shows without being parsed. An answer may hold too much, and never too little.
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Release, Site } from '../site/model/model.ts'
import { partialsNamed } from './tree/includes.ts'

/** Finds the few pages that are worth parsing for a question, by their text and that of their partials. */
export class TextScan {
  private readonly includes = new Map<Release, Map<string, string[]>>()

  constructor(private readonly site: Site) {}

  /** Whether the page, or a partial that it may include, passes the test. True where the text cannot tell. */
  some(page: Page, test: (text: string, file: string) => boolean): boolean {
    const { config, sources } = this.site
    const release = releaseOf(this.site, page.release)
    const isPlain = !config.remarkPlugins?.length && !config.variables && !config.mdx3 && !page.isGenerated
    if (!isPlain || !release.includes.namesIn) return true
    const known = this.includes.get(release) ?? new Map<string, string[]>()
    this.includes.set(release, known)
    const files = new Set([page.file])
    for (const file of files) {
      // Many pages share a partial, and few questions come back to a page.
      const text = (file === page.file ? sources.glance(file) : sources.text(file)) ?? ''
      if (test(text, file)) return true
      const partials =
        known.get(file) ??
        release.includes.namesIn(text).flatMap((name) => partialsNamed(name, file, release, sources))
      known.set(file, partials)
      for (const partial of partials) files.add(partial)
    }
    return false
  }
}

/** The longest run of plain letters and digits in a name, which a link holds however it escapes the rest. */
export function plainestWordOf(name: string): string {
  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? []
  return words.reduce((a, b) => (b.length > a.length ? b : a), '')
}

const endsUrl = /[\s()<>"'`[\]|]/
const opensUrl = /(?:\]\(|\]:|=\s*\{?|^image:)\s*[<"'`]?$/m

/** False for a name with a character that would hide the start or the end of a link to it from `mayLink`. */
export const fitsInUrl = (name: string): boolean => !endsUrl.test(name)

/** Whether a text may have a link that holds one of these words, in any letter case, and passes the test. */
export function mayLink(text: string, words: string[], test: (target: string) => boolean): boolean {
  if (words.includes('')) return true
  const word = new RegExp(words.join('|'), 'gi')
  for (let found = word.exec(text); found; found = word.exec(text)) {
    let [start, end] = [found.index, word.lastIndex]
    while (start > 0 && !endsUrl.test(text.charAt(start - 1))) start--
    while (end < text.length && !endsUrl.test(text.charAt(end))) end++
    word.lastIndex = end
    const run = text.slice(start, end)
    if (!/[/#]/.test(run) && !opensUrl.test(text.slice(Math.max(0, start - 80), start))) continue
    // Only the parser can say what an escape stands for, and where a bare URL ends.
    if (/\\|&#?\w+;/.test(run) || test(run) || test(run.replace(/^[:=]|^\w+=|[.,:;!?*_~]+$/g, '')))
      return true
  }
  return false
}
