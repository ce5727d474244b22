import type { FindingDetails } from '../../../base/finding.ts'
import { didYouMean } from '../../../base/nearest.ts'
import { hasAnchor } from '../../../page/links/anchors.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import type { Suggestion } from '../../../page/links/suggest.ts'
import type { Site } from '../../../site/model/model.ts'
import type { SiteContext } from '../rule.ts'

/** A finding with a link. A replacement becomes its suggestion, and its fix when that is certain. */
export function linkFinding(
  link: CheckedLink,
  message: string,
  replacement: Suggestion | undefined,
  advice: string,
): FindingDetails {
  const { at, target, inexact } = link
  // These would end a Markdown link, a quoted prop or a table cell early.
  const to = replacement?.value.replace(/[\s()<>"'|\\`]/g, (mark) =>
    /[()']/.test(mark) ? `%${mark.charCodeAt(0).toString(16)}` : encodeURIComponent(mark),
  )
  const fix =
    to !== undefined && to !== target && replacement?.certain && !inexact
      ? { at, from: target, to }
      : undefined
  return { at, target, message, suggestion: didYouMean(to) ?? advice, fix }
}

/** Whether the link is to a file, such as an image, and not to a page. */
export function wantsFile({ kind, resolution }: CheckedLink): boolean {
  return kind === 'asset' || namesFile(resolution.path)
}

export function namesFile(path: string): boolean {
  return /\.(?:png|jpe?g|gif|svg|webp|avif|ico|mp4|webm|pdf|zip|gz)$/i.test(path)
}

export function missesAnchor(
  { resolution: { destination, fragment } }: CheckedLink,
  { factsOf }: Pick<SiteContext, 'factsOf'>,
): boolean {
  if (destination.kind !== 'page' || fragment === '') return false
  const { anchors, findings } = factsOf(destination.page)
  // A page that could not be read in full has its own finding, and its anchors are unknown.
  const isPartlyRead = findings.some(({ rule }) => rule === 'unreadable-file')
  return !isPartlyRead && !hasAnchor(anchors, fragment)
}

/** What a page embeds must be this site's own file, unless the config or a redirect says that it is not. */
export function isMissingFile(link: CheckedLink, site: Site): boolean {
  const { destination, hops } = link.resolution
  if (destination.kind === 'missing') return wantsFile(link)
  if (destination.kind !== 'outside' || destination.declared || hops.length > 0) return false
  // An image often links to itself at full size.
  return (
    link.kind === 'asset' ||
    (wantsFile(link) &&
      /^\/(?:img|images|assets)$/.test(destination.prefix.replace(site.latest.linkBase, '')))
  )
}
