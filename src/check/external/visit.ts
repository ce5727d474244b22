import { startProgress } from '../../base/terminal.ts'
import { namesElement } from './anchors.ts'
import { isHtml, textOf } from './http/body.ts'
import type { Client } from './http/client.ts'
import { Failure } from './http/failure.ts'
import type { Hop } from './http/follower.ts'
import { Follower, type Journey, requestUrl } from './http/follower.ts'
import { requireNetwork } from './offline.ts'
import { readAnchors, refreshOf } from './read-anchors.ts'
import { type Content, judge, type Verdict } from './verdict.ts'

export interface VisitOptions {
  client: Client
  isSkipped(url: URL): boolean
  /** Called once for each link, as soon as its verdict is known. */
  onVerdict(link: URL, verdict: Verdict | undefined): void
}

/** Requests each distinct URL once, whatever the fragments that point into it. */
export async function visitLinks(
  links: URL[],
  { client, isSkipped, onVerdict }: VisitOptions,
): Promise<void> {
  const pages = new Map<string, URL[]>()
  for (const link of links) {
    const page = requestUrl(link).href
    pages.set(page, [...(pages.get(page) ?? []), link])
  }
  const wantAnchors = new Set(links.filter(namesElement).map((link) => requestUrl(link).href))
  const isRead = (url: URL, type: string): boolean => isHtml(type) && wantAnchors.has(url.href)
  const readInFull = new WeakSet<URL>()
  const refreshes = new Map<string, Hop>()
  const follower = new Follower<Content>(client, {
    refusal: (url) => (isSkipped(url) ? new Failure('excluded', 'it is excluded') : undefined),
    extent: (url, type) => (isRead(url, type) && readInFull.add(url) ? 'all' : 'start'),
    read(url, { contentType }, { bytes, isComplete }): Content {
      const html = isHtml(contentType) ? textOf(bytes, contentType) : ''
      const refresh = refreshOf(html, url)
      // Such a page is often an alias, such as `/latest`, so a link to it is left as it is.
      if (refresh) refreshes.set(url.href, { to: refresh, isPermanent: false })
      return readInFull.has(url) ? { ...readAnchors(html), isComplete } : undefined
    },
    refresh: (_content, url) => refreshes.get(url.href),
  })
  const follow = async (page: string): Promise<Journey<Content>> => {
    if (!wantAnchors.has(page)) return follower.follow(new URL(page))
    const journey = await follower.follow(new URL(page), (url) => wantAnchors.add(url.href))
    const { url, end } = journey
    if (end instanceof Failure || end.content || end.status !== 200 || !isHtml(end.contentType))
      return journey
    // The chain met a page that another link had fetched with no need of its anchors.
    follower.forget(url)
    return follower.follow(new URL(page))
  }

  const progress = startProgress('Checking external links', pages.size)
  try {
    const visits = [...pages].map(async ([page, pointers]) => {
      const journey = await follow(page)
      for (const link of pointers) onVerdict(link, judge(link, journey))
      progress.advance()
      return journey
    })
    await requireNetwork(await Promise.all(visits), client.network)
  } finally {
    progress.finish()
  }
}
