import { english, type Messages } from '../../components/kit/messages.ts'
import { messageTables } from '../../components/languages/index.ts'
import type { Language, LanguageLink } from '../../components/theme/view.ts'
import { hrefOf } from '../base/text/url.ts'
import { isInOwnLanguage, languagesOf, samePageIn } from '../site/model/languages.ts'
import type { Page, Release, Site } from '../site/model/model.ts'

const rightToLeft = /-(?:Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg|Mand|Samr)$/

/** A tag as its language and script, such as `zh-Hans` for `zh-CN`. Most sites need not load the tables for it. */
function writtenForm(lang: string): string {
  if (lang === 'en') return 'en-Latn'
  const { language, script } = new Intl.Locale(lang).maximize()
  return `${language}-${script}`
}

export function languageOf({ lang }: Site): Language {
  return { lang, dir: rightToLeft.test(writtenForm(lang)) ? 'rtl' : undefined }
}

function ownMessagesOf({ config, lang, translation }: Site): Partial<Messages> {
  const strings = config.theme?.strings ?? {}
  const plain = translation ? [] : Object.entries(strings).filter(([, value]) => typeof value === 'string')
  const table = strings[lang]
  return { ...Object.fromEntries(plain), ...(typeof table === 'object' && table) }
}

/** The theme's messages in the site's language: the config's, then those that ship, then English. */
export function messagesOf(site: Site): Messages {
  return { ...(messageTables[writtenForm(site.lang)] ?? english), ...ownMessagesOf(site) }
}

export function missingMessagesNotes(site: Site): string[] {
  return languagesOf(site)
    .filter((each) => !messageTables[writtenForm(each.lang)] && Object.keys(ownMessagesOf(each)).length === 0)
    .map(
      ({ lang }) =>
        `The theme has no words in ${lang}, so it shows English ones. Give your own in theme.strings.${lang}.`,
    )
}

/** What the version switcher calls a release. */
export function versionLabelOf({ label }: Release, messages: Messages): string {
  return label === english.latest ? messages.latest : label
}

function labelOf({ lang, translation }: Site): string {
  const name = translation?.label ?? new Intl.DisplayNames(lang, { type: 'language' }).of(lang) ?? lang
  return translation?.label ?? name.charAt(0).toLocaleUpperCase(lang) + name.slice(1)
}

/** Gives the links to a page, or to a route that the theme makes, in each language. A site with one language has none. */
export function createLanguageLinker(site: Site): (place: Page | string) => LanguageLink[] {
  const all = languagesOf(site)
  const languages = all.length > 1 ? all.map((each) => ({ each, title: labelOf(each) })) : []
  return (place) =>
    languages.map(({ each, title }) => {
      const isMade = typeof place === 'string'
      const hasRoute =
        place === '' || each.releases.some(({ sections }) => sections.some(({ route }) => route === place))
      const route = isMade ? (hasRoute ? place : undefined) : samePageIn(each, place)?.route
      return {
        lang: each.lang,
        title,
        href: hrefOf(each.basePath, place === '' || route === undefined ? '/' : route),
        current: each === site,
        isTranslation: route !== undefined && (isMade || isInOwnLanguage(each, place.file)),
      }
    })
}
