import type { Cache } from '../../../base/files/cache.ts'
import { decodeUrlPart } from '../../../base/text/url.ts'
import type { RedirectGraph } from '../../../formats/redirects/graph.ts'
import { redirectGraph } from '../../../formats/redirects/graph.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { standIn } from '../../../formats/redirects/source-pattern.ts'
import type { Site } from '../../../site/model/model.ts'

/** On a shared host every product's rules apply, but only those of the site's own releases are judged. */
export function graphOf(
  site: Site,
  cache?: Cache,
  isJudged?: (rule: RedirectRule) => boolean,
): RedirectGraph {
  const files = new Set(site.releases.map(({ redirectsFile }) => redirectsFile))
  const isOwn = (rule: RedirectRule): boolean => !site.monorepo || files.has(rule.sourceAt.file)
  const rules = site.monorepo?.redirects ?? site.redirects
  return {
    ...redirectGraph(rules, (rule) => isOwn(rule) && (isJudged?.(rule) ?? true), cache),
    allNodes: isJudged && (() => redirectGraph(rules, isOwn, cache).nodes),
  }
}

/** What goes before a page's route in the paths that those rules speak of. */
export function ruleBaseOf(site: Site): string {
  return site.monorepo?.mount ?? site.basePath
}

/** URLs in a row. The made-up segment in a pattern's sample is shown as `*`. */
export function showStops(urls: string[]): string {
  return urls.map((url) => decodeUrlPart(url).replaceAll(standIn, '*')).join(' → ')
}

export function showRule({ written, sourceAt }: RedirectRule): string {
  return `${written.source} (line ${sourceAt.line})`
}
