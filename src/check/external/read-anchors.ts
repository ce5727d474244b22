import { Parser } from 'htmlparser2'
import { readHtml } from '../../formats/html/page.ts'
import type { PageAnchors } from './anchors.ts'
import { isWebUrl, requestUrl } from './http/follower.ts'

const shellTextLength = 200

export function readAnchors(html: string): PageAnchors {
  // GitHub ships rendered Markdown inside JSON, where no parser sees its ids.
  const ids = new Set(html.match(/user-content-[^\s"'\\<>]+/g))
  const seen = { script: false, heading: false, refresh: false }
  let hiddenDepth = 0
  let textLength = 0
  const isHidden = (name: string): boolean => ['script', 'style', 'noscript', 'title'].includes(name)
  new Parser({
    onopentag(name, attributes): void {
      if (attributes.id) ids.add(attributes.id)
      if (name === 'a' && attributes.name) ids.add(attributes.name)
      if (isHidden(name)) hiddenDepth++
      seen.script ||= name === 'script'
      seen.heading ||= hiddenDepth === 0 && /^h[1-6]$/.test(name)
      const isRefresh = hiddenDepth === 0 && attributes['http-equiv']?.toLowerCase() === 'refresh'
      seen.refresh ||= isRefresh && /[;,]\s*\S/.test(attributes.content ?? '')
    },
    onclosetag(name): void {
      if (isHidden(name)) hiddenDepth--
    },
    ontext(text): void {
      if (hiddenDepth === 0) textLength += text.trim().length
    },
  }).end(html)
  return { ids, isOpaque: seen.refresh || (seen.script && !seen.heading && textLength < shellTextLength) }
}

/** Where a `<meta>` sends the browser at once, as the redirects of static hosts do. */
export function refreshOf(html: string, url: URL): URL | undefined {
  if (!/http-equiv\s*=\s*["']?refresh/i.test(html)) return undefined
  const { refresh, base = '' } = readHtml(html)
  const from = URL.canParse(base, url.href) ? new URL(base, url) : url
  const to = refresh !== undefined && URL.canParse(refresh, from.href) ? new URL(refresh, from) : undefined
  return to && isWebUrl(to) && requestUrl(to).href !== url.href ? to : undefined
}
