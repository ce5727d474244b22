// What a page's text shows without being parsed. An answer may hold too much, and never too little.
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { partialsNamed } from './includes.ts'

/** Whether a page, or a partial that it may include, passes the test. True where the text cannot tell. */
export function someTextOf(page: Page, site: Site, test: (text: string, file: string) => boolean): boolean {
  const { config, sources } = site
  const release = releaseOf(site, page.release)
  const isPlain = !config.remarkPlugins?.length && !config.variables && !config.mdx3 && !page.isGenerated
  if (!isPlain || !release.includes.namesIn) return true
  const files = new Map([[page.file, true]])
  for (const [file, isReadable] of files) {
    // Many pages share a partial, and few questions come back to a page.
    const text = (isReadable && (file === page.file ? sources.glance(file) : sources.text(file))) || ''
    if (test(text, file)) return true
    for (const name of release.includes.namesIn(text))
      for (const partial of partialsNamed(name, file, release, sources))
        files.set(partial.file, partial.isReadable)
  }
  return false
}

/** The longest run of plain letters and digits in a name, which a link holds however it escapes the rest. */
export function plainestWordOf(name: string): string {
  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? []
  return words.reduce((a, b) => (b.length > a.length ? b : a), '')
}

const endsUrl = /[\s()<>"'`[\]|]/
const opensUrl = /(?:\]\(|\]:|=\s*\{?|image:)\s*[<"'`]?$/

/** False for a name with a character that would hide the start or the end of a link to it from `mayLink`. */
export const fitsInUrl = (name: string): boolean => !endsUrl.test(name)

/** Whether a text may have a link that holds one of these words, in any letter case, and passes the test. */
export function mayLink(text: string, words: string[], test: (target: string) => boolean): boolean {
  if (words.includes('')) return true
  const word = new RegExp(`(?:${words.join('|')})(?![a-z\\d])`, 'gi')
  for (let found = word.exec(text); found; found = word.exec(text)) {
    let [start, end] = [found.index, word.lastIndex]
    if (/(?<!%[\da-f]?)[a-z\d]$/i.test(text.slice(Math.max(0, start - 3), start))) continue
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
