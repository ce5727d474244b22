import { decodeUrlPart } from '../../../base/url.ts'
import type { RedirectGraph } from '../../../formats/redirects/graph.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { standIn } from '../../../formats/redirects/source-pattern.ts'
import type { Site } from '../../../site/model/model.ts'

/** Loaded late, so that a check of another family does not pay for the expression parser. */
export async function graphOf(site: Site): Promise<RedirectGraph> {
  return (await import('../../../formats/redirects/graph.ts')).redirectGraph(site.redirects)
}

/** URLs in a row. The made-up segment in a pattern's sample is shown as `*`. */
export function showStops(urls: string[]): string {
  return urls.map((url) => decodeUrlPart(url).replaceAll(standIn, '*')).join(' → ')
}

export function showRule({ written, sourceAt }: RedirectRule): string {
  return `${written.source} (line ${sourceAt.line})`
}
