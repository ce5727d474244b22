import { posix, resolve } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { relativeFile } from '../../base/files/paths.ts'
import type { Sources } from '../../base/files/sources.ts'
import { firstSegment, isUnder } from '../../base/text/url.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { escapePattern } from '../../formats/redirects/source-pattern.ts'
import type { LocaleConfig } from '../config/languages.ts'
import type { Locale } from '../contract/platform.ts'
import type { ReleaseSource } from '../contract/tree.ts'
import type { Site } from '../model/model.ts'
import { listTranslations, overlaidSources } from './translated-files.ts'

/** A locale's folder as files name it: from the site's own, with `/`. */
export const localeFolderOf = (root: string, { dir }: LocaleConfig): string =>
  relativeFile(root, resolve(root, dir.replaceAll('\\', '/')))

/** The site in another language. `read` reads a site from other sources, just as the main one was read. */
export async function loadLocale(
  main: Site,
  locale: Locale,
  older: ReleaseSource[],
  read: (sources: Sources, translations: Map<string, string>) => Promise<Site>,
): Promise<Site> {
  const { lang, label, title = main.title, description = main.config.description, sections = {} } = locale
  const dir = localeFolderOf(main.root, locale)
  if (/^(?:\.\.(?:\/|$))*$/.test(dir))
    throw new UserError(
      `the locale ${lang} needs a folder of its own, such as i18n/${lang}, and not ${locale.dir}`,
    )
  const taken = main.pages.find(({ route }) => firstSegment(route) === lang)
  if (taken)
    throw new UserError(
      `the locale ${lang} is served under /${lang}, and so is ${taken.file}: move that file`,
    )

  const files = locale.files ?? listTranslations(main, dir, older)
  const { placeOf = (file: string): string => posix.join(dir, file) } = locale
  const site = await read(overlaidSources(main, files), files)
  for (const page of site.pages) page.translation = files.get(page.file)
  for (const release of site.releases) {
    release.linkBase = main.releases.find(({ id }) => id === release.id)?.linkBase ?? release.linkBase
    for (const section of release.sections)
      if (Object.hasOwn(sections, section.name)) section.title = String(sections[section.name])
  }
  if (!locale.files) main.notes.push(...unreadNotes(site, files, dir))
  return {
    ...site,
    config: { ...site.config, description },
    title,
    lang,
    basePath: `${main.basePath}/${lang}`,
    redirects: redirectsIn(lang, main),
    translation: { main, label, dir, files, placeOf },
  }
}

function unreadNotes({ releases, pages }: Site, files: Map<string, string>, dir: string): string[] {
  if (files.size === 0) return [`${dir} holds no files, so nothing is translated there.`]
  const read = new Set([
    ...pages.map(({ file }) => file),
    ...releases.flatMap(({ partials, sharedPartials = [] }) => [...partials, ...sharedPartials]),
  ])
  const texts = [...files].filter(([file]) => /\.mdx?$/i.test(file) && file !== 'README.md')
  const [[, stray] = []] = texts.some(([file]) => read.has(file)) ? [] : texts
  const example = `${dir}/${pages[0]?.file}`
  return stray
    ? [
        `${stray} translates no page that is read. ${dir} must repeat the site's own folders, as in ${example}.`,
      ]
    : []
}

/** The main tree's redirects, under the language's segment. One that leads to a file or another site still does. */
function redirectsIn(lang: string, { redirects, basePath, pages, releases }: Site): RedirectRule[] {
  const base = escapePattern(basePath)
  const own = redirects.filter(({ source, ignoresBasePath }) => !ignoresBasePath && isUnder(source, base))
  const segmentOf = (path: string): string => /^\/?([^/?#{]*)/.exec(path.slice(base.length))?.[1] ?? ''
  const segments = new Set([
    '',
    ...pages.map(({ route }) => firstSegment(route)),
    ...own.map(({ source }) => segmentOf(source)),
  ])
  const isPage = (path: string): boolean =>
    path.startsWith('/') &&
    isUnder(path, base) &&
    (segments.has(segmentOf(path)) || segmentOf(path).startsWith(':')) &&
    !releases.some(({ assets }) => assets.has(path.slice(base.length)))
  const moved = (path: string): string =>
    `${base}/${lang}${path.slice(base.length).replace(/^\/(?=$|[?#])/, '')}`
  return own.map((rule) => ({
    ...rule,
    source: moved(rule.source),
    destination: isPage(rule.destination) ? moved(rule.destination) : rule.destination,
  }))
}
