import { redirectFiles } from '../../render/hosts/index.ts'
import type { Site } from '../../site/model/model.ts'

/** The route of every page, written or generated. */
export function routesOf({ pages, releases }: Site): string[] {
  const sections = releases.flatMap((release) => release.sections)
  return [...new Set(['', ...[...sections, ...pages].map(({ route }) => route)])]
}

/** Applies every rule from the 404 page, since the app's route may have no stub for some. */
export function redirectScriptOf(site: Site): string {
  return redirectFiles({ site, taken: () => true }).notFoundScript
}
