import { firstSegment } from '../../base/text/url.ts'
import type { UrlRules } from './url-links.ts'

/** A route without its first segment, if that is one of the languages. */
export function withoutLanguage(route: string, languages: string[]): string {
  return languages.includes(firstSegment(route)) ? route.slice(firstSegment(route).length + 1) : route
}

/** For hosts that send a reader who names no language to their own, or else to the default. */
export function inReadersLanguage(
  languages: string[],
  fallback: string | undefined,
  base: string,
): NonNullable<UrlRules['pathsOf']> {
  return ({ path, from }, asBrowser) =>
    asBrowser(path).flatMap((url) => {
      const route = url.slice(base.length)
      if (withoutLanguage(route, languages) !== route || !url.startsWith(base)) return url
      const starts = [firstSegment(from.route), fallback ?? ''].filter((each) => languages.includes(each))
      return [...starts.slice(0, -1), '', ...starts.slice(-1)].map(
        (language) => base + (language && `/${language}`) + route,
      )
    })
}
