import { dirname, posix } from 'node:path'
import type { FindingDetails } from '../../../base/finding.ts'
import { didYouMean } from '../../../base/text/nearest.ts'
import { decodeUrlPart, joinUrl, splitUrl } from '../../../base/text/url.ts'
import { hasAnchor, knowsAnchors } from '../../../page/links/anchors.ts'
import { sourceExtension } from '../../../page/links/relative.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { urlReached } from '../../../page/links/site-url.ts'
import type { Suggestion } from '../../../page/links/suggest.ts'
import { releaseOf } from '../../../site/model/lookup.ts'
import type { Site } from '../../../site/model/model.ts'
import type { SiteContext } from '../rule.ts'

/** A finding with a link. A replacement becomes its suggestion, and its fix when that is certain. */
export function linkFinding(
  link: CheckedLink,
  message: string,
  replacement: Suggestion | undefined,
  advice: string,
): FindingDetails {
  const { at, target, inexact, page } = link
  // A partial's relative link means something else on each page that includes it.
  const reader =
    page && !page.isGenerated && page.file !== at.file && !/^(?:\/|[a-z]+:)/i.test(target)
      ? `, when ${page.translation ?? page.file} includes it`
      : ''
  const to = replacement && escapeUrl(replacement.value)
  const edit = to !== undefined && to !== target && !inexact ? { at, from: target, to } : undefined
  const kind = replacement?.certain ? 'fix' : 'guess'
  const otherwise = characterClass.test(target)
    ? 'if this is a regular expression, put it in backticks'
    : advice
  return { at, target, message: message + reader, suggestion: didYouMean(to) ?? otherwise, [kind]: edit }
}

/** Escapes what would end a Markdown link, a quoted prop or a table cell early. */
export function escapeUrl(url: string): string {
  return url.replace(/[\s()<>"'|\\`]/g, (mark) =>
    /[()']/.test(mark) ? `%${mark.charCodeAt(0).toString(16)}` : encodeURIComponent(mark),
  )
}

/** The URL that a finding's fix or guess would lead to, as its only candidate. */
export function proposedUrls(
  { fix, guess }: FindingDetails,
  link: CheckedLink,
  { site, resolver }: Pick<SiteContext, 'site' | 'resolver'>,
): string[] {
  return [fix ?? guess ?? []]
    .flat()
    .map(({ to }) => urlReached(site, resolver.resolve(to, link.page, link.at.file)))
}

/** Markdown makes a link of `[a-z]([a-z0-9]*)`. */
const characterClass = /\[[^\]]*(?:a-z|0-9|\\[dws])[^\]]*\]|^\?[:=!]/i

/** Where links name files: the finding for one that is a slip away from a file that is there. */
export function nearFileFinding(link: CheckedLink): FindingDetails | undefined {
  const { destination } = link.resolution
  const near = destination.kind === 'missing' ? destination.file?.near : undefined
  const written = splitUrl(link.target)
  return (
    near &&
    linkFinding(
      link,
      `there is no file at ${written.path}`,
      { ...near, value: joinUrl({ ...written, path: near.value }) },
      '',
    )
  )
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
  const facts = factsOf(destination.page)
  return knowsAnchors(facts) && !hasAnchor(facts.anchors, fragment)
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

/** What to tell a writer whose link names a file that lies beside the pages, and is not published from there. */
export function unpublishedAdvice({ page, target, release }: CheckedLink, site: Site): string | undefined {
  const path = decodeUrlPart(splitUrl(target).path)
  const {
    conventions: { pagesFolder },
    dialect,
  } = releaseOf(site, release)

  const file = posix.join(path.startsWith('/') || !page ? pagesFolder : posix.dirname(page.file), path)
  if (!/\.\w+$/.test(file) || sourceExtension.test(file)) return undefined
  const access = site.sources.access(file)
  if (access === 'missing' || access === 'outside' || access === 'hidden') return undefined
  // On some systems a name in the wrong letter case opens too.
  const isThere = site.sources.disk
    .entries(dirname(site.sources.pathOf(file)))
    .some(({ name }) => name === posix.basename(file))
  if (isThere && (dialect.linksNameFiles || access === 'ignored'))
    return `${file} exists, but git ignores it, so readers will not find it`
  if (isThere && dialect.hasOnlyPages)
    return `${file} exists, but only the pages are published: link to it by its full URL`
  return isThere
    ? `${file} exists, but only images, videos and PDFs are published from beside the pages: move it to public/`
    : undefined
}
