import { redirectFiles } from '../../render/hosts/index.ts'
import { allRedirectsOf, languageRouteOf, languagesOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'

/** The route of every page in every language, written or generated. */
export function routesOf(site: Site): string[] {
  return languagesOf(site).flatMap((language) => {
    const sections = language.releases.flatMap((release) => release.sections)
    const routes = new Set(['', ...[...sections, ...language.pages].map(({ route }) => route)])
    return [...routes].map((route) => languageRouteOf(language) + route)
  })
}

/** Applies every rule from the 404 page, since the app's route may have no stub for some. */
export function redirectScriptOf(site: Site): string {
  return redirectFiles({ site: { ...site, redirects: allRedirectsOf(site) }, taken: () => true })
    .notFoundScript
}
