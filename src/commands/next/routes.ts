import { redirectFiles } from '../../render/deploy-targets/index.ts'
import { allRedirectsOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'

/** Applies every rule from the 404 page, since the app's route may have no stub for some. */
export function redirectScriptOf(site: Site): string {
  return redirectFiles({ site: { ...site, redirects: allRedirectsOf(site) }, taken: () => true })
    .notFoundScript
}
