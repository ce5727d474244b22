import type { RedirectGraph } from '../../redirects/graph.ts'
import type { RedirectRule } from '../../redirects/rule.ts'
import { standIn } from '../../redirects/source-pattern.ts'
import { decodeUrlText } from '../../redirects/url.ts'
import type { Site } from '../../site/model.ts'

/** Loaded late, so that a check of another family does not pay for the expression parser. */
export async function graphOf(site: Site): Promise<RedirectGraph> {
  return (await import('../../redirects/graph.ts')).redirectGraph(site.redirects)
}

/** URLs in a row. The made-up segment in a pattern's sample is shown as `*`. */
export function showStops(urls: string[]): string {
  return urls.map((url) => decodeUrlText(url).replaceAll(standIn, '*')).join(' → ')
}

export function showRule({ written, sourceAt }: RedirectRule): string {
  return `${written.source} (line ${sourceAt.line})`
}
