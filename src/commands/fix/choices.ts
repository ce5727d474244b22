import { printable } from '../../base/terminal.ts'
import { wordLikeness } from '../../base/text/likeness.ts'
import { decodeUrlPart, hrefOf, splitUrl } from '../../base/text/url.ts'
import { urlOfPage } from '../../page/links/site-url.ts'
import { outlineOf, type Part } from '../../page/tree/outline.ts'
import type { SiteState } from '../../project/state.ts'
import { assetRouteOf, publishedPages } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import type { Cause } from './causes.ts'
import { resolveUrl } from './goal.ts'

/** A URL that a writer can choose, and the words that it is shown and found by. */
export interface Choice {
  value: string
  label: string
}

const mostResults = 50

const choice = (url: string, ...titles: Array<string | undefined>): Choice => ({
  value: url,
  label: printable(`${url}  ${titles.filter(Boolean).join(' › ')}`.trimEnd()),
})

/** The page at a URL, with its headings and parameters. */
export async function pageAt(
  state: SiteState,
  url: string,
): Promise<{ page: Page; title: string; parts: Part[] } | undefined> {
  const { destination } = resolveUrl(state, url)
  if (destination.kind !== 'page') return undefined
  const parsed = await state.store.parse(destination.page)
  return { page: destination.page, title: parsed.facts.title, parts: outlineOf(parsed) }
}

export async function withTitle(state: SiteState, url: string): Promise<Choice> {
  const { title, parts = [] } = (await pageAt(state, url)) ?? {}
  const id = decodeUrlPart(splitUrl(url).fragment)
  return choice(url, title, parts.find(({ ids }) => ids.includes(id))?.title)
}

/** Finds targets by the words of their URLs and titles. Of those that match, the most like the dead URL come first. */
export async function searchFor(state: SiteState, cause: Cause): Promise<(query: string) => Choice[]> {
  const { site, store } = state
  const own = await pageAt(state, cause.url)
  const near = own?.parts.map(({ ids, title }) => choice(urlOfPage(site, own.page, ids[0]), title)) ?? []
  const pages = publishedPages(site).map((page) => ({ page, ...store.recordOf(page).facts }))
  const assets = site.releases.flatMap((release) =>
    release.version === '' ? [...release.assets.keys()].map((path) => assetRouteOf(release, path)) : [],
  )
  const whole =
    cause.findings[0].rule === 'missing-asset'
      ? assets.map((route) => choice(hrefOf(site.basePath, route)))
      : pages.map(({ page, title }) => choice(urlOfPage(site, page), title))
  const anchors = pages.flatMap(({ page, anchors: ids }) =>
    page === own?.page ? [] : ids.map((id) => choice(urlOfPage(site, page, id))),
  )
  const ranked = (choices: Choice[]): Choice[] =>
    choices
      .map((each) => ({ each, likeness: wordLikeness(cause.url, each.value) }))
      .sort((a, b) => b.likeness - a.likeness)
      .map(({ each }) => each)
  const all = [...ranked(near), ...ranked(whole), ...anchors]

  return (query) => {
    const typed = query.trim()
    const words = typed.toLowerCase().split(/\s+/)
    const found = all.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)))
    const exact = found.find(({ value }) => value === typed)
    const results = [...new Set([...(exact ? [exact] : []), ...found.slice(0, mostResults)])]
    return results.length === 0 && /^(?:\/|https?:)/.test(typed) ? [choice(typed)] : results
  }
}
