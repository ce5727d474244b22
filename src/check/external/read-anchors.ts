import { Parser } from 'htmlparser2'
import type { PageAnchors } from './anchors.ts'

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
