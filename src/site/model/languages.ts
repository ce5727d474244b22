import { posix } from 'node:path'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { assetRouteOf, fileOnDisk } from './lookup.ts'
import type { Page, Site } from './model.ts'
import { hostRule } from './routes.ts'

export const mainSiteOf = (site: Site): Site => site.translation?.main ?? site

/** The site in each of its languages, the main one first. */
export const languagesOf = (site: Site): Site[] => [mainSiteOf(site), ...mainSiteOf(site).locales]

/** What goes before a language's routes in the export: `/de`, or nothing for the main language. */
export const languageRouteOf = ({ translation, lang }: Site): string => (translation ? `/${lang}` : '')

/** The language that a URL path belongs to. */
export const languageServing = (path: string, main: Site): Site =>
  main.locales.find(({ basePath }) => under(basePath, decodeUrlPart(path)) !== undefined) ?? main

/** The file that a writer edits, which in a locale may be the translation of the one that the site names. */
export const writtenFileOf = (site: Site, file: string): string =>
  site.translation?.files.get(file) ?? fileOnDisk(file)

/** Whether the file is in the site's language, and not borrowed from the main tree. */
export const isInOwnLanguage = ({ translation }: Site, file: string): boolean =>
  translation?.files.has(file) ?? true

/** A product's own address, such as `/vault`, leads to its first section unless the site has a use for it. */
function productRedirectsOf({ monorepo, releases, pages, basePath }: Site): RedirectRule[] {
  const rules = new Map<string, RedirectRule>()
  for (const { edition, sections, pages: own } of monorepo?.mount === '' ? releases : []) {
    const [slug, first] = [edition?.product.slug ?? '', sections[0]]
    const isNamesake = slug === `/${edition?.product.name}` && edition?.version.isLatest
    if (first && own[0] && (isNamesake || !rules.has(slug)))
      rules.set(slug, hostRule(basePath + slug, basePath + first.route, 307, own[0].file))
  }
  for (const { route } of rules.size > 0 ? [...pages, ...releases.flatMap(({ sections }) => sections)] : [])
    rules.delete(route)
  return [...rules.values()]
}

/** Every redirect that the export publishes, in every language. */
export const allRedirectsOf = (site: Site): RedirectRule[] =>
  languagesOf(site).flatMap((language) => [...language.redirects, ...productRedirectsOf(language)])

const pagesByFile = new WeakMap<Site, Map<string, Page>>()

/** A page in another of the site's languages. */
export function samePageIn(site: Site, { file }: Page): Page | undefined {
  const pages = pagesByFile.get(site) ?? new Map(site.pages.map((page) => [page.file, page]))
  pagesByFile.set(site, pages)
  return pages.get(file)
}

/** The routes of the assets that a locale has no copy of, because the main language serves them. */
export function borrowedAssetsOf(site: Site): Set<string> {
  const routes = site.translation?.main.releases.flatMap((release) =>
    [...release.assets].flatMap(([path, file]) =>
      isInOwnLanguage(site, file) ? [] : assetRouteOf(release, path),
    ),
  )
  return new Set(routes)
}

/** Where a locale's translations go when the files that they stand for move. Each keeps its own ending. */
export function movedTranslationsOf(
  { translation }: Site,
  fileAfter: (file: string) => string,
): Array<[from: string, to: string]> {
  return [...(translation?.files ?? [])].flatMap(([file, written]) => {
    if (fileAfter(file) === file) return []
    const [was = '', now = ''] = [file, written].map((name) => posix.extname(name))
    const moved = translation?.placeOf(fileAfter(file)) ?? ''
    return [[written, was === now ? moved : moved.replace(/\.\w+$/, now)]]
  })
}
