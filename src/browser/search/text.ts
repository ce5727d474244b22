// How text is cut into words. The build and the browser must agree on it.

/** Chinese and Japanese, which have no spaces between words. */
const unspaced = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー]'
const run = new RegExp(`${unspaced}+`, 'gu')
const pair = new RegExp(` ?(<mark>)?(${unspaced})(${unspaced})?(</mark>)?(?: |$)`, 'gu')

/** The quick first test spares most text the slow one. */
export const hasUnspaced = (text: string): boolean => /[\u2e80-\uffff]/.test(text) && text.search(run) !== -1

/** Pagefind parts words at a straight apostrophe, as in `l'eau`, but not at a curly one. */
export const withPlainApostrophes = (text: string): string => text.replace(/(?<=\p{L})’(?=\p{L})/gu, "'")

/** In lower case, and without the accents of Latin letters. */
export function wordsIn(text: string): string[] {
  const lower = text.toLowerCase()
  if (!/[^\0-\x7f]/.test(lower)) return lower.match(/\w+/g) ?? []
  const plain = lower
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize()
  return plain.replace(run, ' $& ').match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []
}

/**
 * Unspaced text as overlapping pairs: `東京都` gives `東京 京都 都`. Any word in it is then a series of pairs,
 * with no dictionary to disagree about where words end. A query needs no last character of its own.
 */
export function toPairs(text: string, isQuery = false): string {
  if (!hasUnspaced(text)) return text
  return text.replace(run, (characters) => {
    const pairs = [...characters].map((first, index, all) => first + (all[index + 1] ?? ''))
    return ` ${(isQuery && pairs.length > 1 ? pairs.slice(0, -1) : pairs).join(' ')} `
  })
}

/** Gives back the text of pairs, with a marked pair's second character marked too. */
export function fromPairs(html: string): string {
  let isCarried = false
  return html
    .replace(pair, (_, mark: string | undefined, first: string, second: string | undefined) => {
      const isMarked = isCarried || mark
      isCarried = Boolean(mark && second)
      return isMarked ? `<mark>${first}</mark>` : first
    })
    .replaceAll('</mark><mark>', '')
}
