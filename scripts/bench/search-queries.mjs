// Draws queries from an export's HTML, each with the pages that would answer it. A seed gives the same ones every time.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { decodeHTML } from 'entities/decode'

const textOf = (html) =>
  decodeHTML(html.replace(/<[^>]*>/g, ''))
    .replace(/\s+/g, ' ')
    .trim()

function randomFrom(seed) {
  let state = seed
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * below)
  }
}

function sample(items, count, random) {
  const left = [...items]
  return Array.from({ length: Math.min(count, left.length) }, () => left.splice(random(left.length), 1)[0])
}

/** One letter dropped, added or changed, or two swapped, anywhere in one word of four letters or more. */
function mistype(text, random) {
  const words = [...text.matchAll(/[a-z]{4,}/gi)]
  if (words.length === 0) return undefined
  const word = words[random(words.length)]
  const at = word.index + random(word[0].length - 1)
  const letter = String.fromCharCode(97 + random(26))
  const [first, second] = text.slice(at, at + 2)
  const slip = [second, letter + first + second, letter + second, second + first][random(4)]
  const typed = text.slice(0, at) + slip + text.slice(at + 2)
  return typed.toLowerCase() === text.toLowerCase() ? mistype(text, random) : typed
}

/** `routes` name HTML files in `out`. Pages that share a title each answer it; a link's text has one answer. */
export function drawQueries(out, routes, { count, seed }) {
  const random = randomFrom(seed)
  const pages = routes.flatMap((route) => {
    const html = readFileSync(join(out, `${route}.html`), 'utf8')
    const href = /rel="canonical" href="(?:https?:\/\/[^/]+)?([^"]*)"/.exec(html)?.[1]
    const title = textOf(/property="og:title" content="([^"]*)"/.exec(html)?.[1] ?? '')
    return href?.endsWith(encodeURI(route))
      ? { href, title, article: /<article.*<\/article>/s.exec(html)?.[0] ?? '' }
      : []
  })
  const titles = pages.map(({ title }) => ({
    query: title,
    answers: pages.filter((other) => other.title === title).map(({ href }) => href),
  }))
  const hrefs = new Set(pages.map(({ href }) => href))
  const links = new Map()
  for (const page of pages) {
    for (const [, href, label] of page.article.matchAll(/<a href="(\/[^"#]*)[^>]*>(.*?)<\/a>/gs)) {
      const query = textOf(label)
      if (query && href !== page.href && hrefs.has(href))
        links.set(`${query.toLowerCase()} ${href}`, { query, answers: [href] })
    }
  }
  const typos = titles
    .map(({ query, answers }) => ({ query: mistype(query, random), answers }))
    .filter(({ query }) => query)
  // Titles and link texts are names that the search is given. Headings are not, so these test its vocabulary alone.
  const holders = new Map()
  for (const { href, article } of pages)
    for (const [, heading] of article.matchAll(/<h2\b[^>]*>(.*?)<\/h2>/gs))
      holders.set(textOf(heading), [...(holders.get(textOf(heading)) ?? []), href])
  const headings = [...holders]
    .map(([heading, answers]) => ({ query: mistype(heading, random), answers }))
    .filter(({ query }) => query)
  return {
    titles: sample(titles, count, random),
    'titles with a typo': sample(typos, count, random),
    'link texts': sample([...links.values()], count, random),
    'headings with a typo': sample(headings, count, random),
  }
}
