import { startProgress } from '../../base/terminal.ts'
import type { Reference } from '../../formats/html/references.ts'
import { Failure } from '../external/http/failure.ts'
import { isWebUrl, type Journey } from '../external/http/follower.ts'
import { type Document, resolveUrl } from './document.ts'
import { isInScope } from './scope.ts'
import type { Session } from './session.ts'
import { readSitemaps } from './sitemaps.ts'

export interface Limits {
  maxPages: number
  maxDepth: number
}

/** One URL, however many pages hold it. */
export interface Target {
  /** Absent when the text is no URL at all. */
  url: URL | undefined
  /** The use nearest to the start, and the URL of the document that holds it. */
  reference: Reference
  file: string
  /** Every document that holds it, in the order of the walk. */
  holders: string[]
  /** Whether any of them marks it as another site's. */
  isForeign?: boolean
  /** Absent when it belongs to another site. */
  journey?: Journey<Document>
}

export interface Walk {
  targets: Target[]
  pages: number
  links: number
  /** Pages that were found but, for a limit, not read. */
  unread: number
}

/** How far below the deepest page its style sheets may import one another. */
const styleDepth = 5

/** Goes level by level, so that depths and findings are the same whatever order replies come in. */
export async function walk(session: Session, { maxPages, maxDepth }: Limits): Promise<Walk> {
  const targets = new Map<string, Target>()
  /** Most links are a sidebar's paths, which need no parsing after the first page. */
  const byPath = new Map<string, Target>()
  const met = new Set<string>()
  const totals = { pages: 0, links: 0, unread: 0 }

  /** Records a document's references, and returns the targets that are new. */
  const collect = (file: string, { base, references }: Document): Target[] => {
    const fresh: Target[] = []
    const isOwnBase = base.startsWith(`${session.scope.origin}/`)
    for (const reference of references) {
      totals.links++
      const isPath = isOwnBase && reference.target[0] === '/'
      let target = isPath ? byPath.get(reference.target) : undefined
      if (!target) {
        const url = resolveUrl(reference.target, base)
        if (url && !isWebUrl(url)) continue
        const key = url?.href ?? `malformed ${reference.target}`
        target = targets.get(key) ?? { url, reference, file, holders: [] }
        targets.set(key, target)
        if (isPath) byPath.set(reference.target, target)
        if (target.holders.length === 0) fresh.push(target)
      }
      if (reference.isForeign) target.isForeign = true
      if (target.holders.at(-1) !== file) target.holders.push(file)
    }
    return fresh
  }

  const enter = ({ url, end }: Journey<Document>, depth: number): Target[] => {
    if (end instanceof Failure || met.has(url.href)) return []
    const { type } = end.content
    if (type === 'page' ? depth > 0 && !isInScope(url, session.scope) : type !== 'styles') return []
    met.add(url.href)
    if (type === 'page' && (depth > maxDepth || totals.pages >= maxPages)) {
      totals.unread++
      return []
    }
    if (type === 'page') totals.pages++
    return depth > maxDepth + styleDepth ? [] : collect(url.href, end.content)
  }

  const descend = async (first: Target[], firstDepth: number): Promise<void> => {
    for (let level = first, depth = firstDepth; level.length > 0; depth++) {
      await fetchAll(level, session, `Crawling: ${totals.pages} pages read`)
      level = level.flatMap(({ journey }) => (journey ? enter(journey, depth) : []))
    }
  }

  await descend(enter(session.start, 0), 1)
  // Sitemaps come last, so that a dead link is reported in a page whenever a page holds it.
  for (const [file, sitemap] of await readSitemaps(session)) {
    const unlinked = sitemap.references.filter(({ target }) => !met.has(target) && !targets.has(target))
    const references = unlinked.slice(0, maxDepth === 0 ? 0 : maxPages - totals.pages)
    totals.unread += unlinked.length - references.length
    await descend(collect(file, { ...sitemap, references }), 1)
  }
  for (const target of targets.values()) if (target.isForeign) target.journey = undefined
  return { targets: [...targets.values()], ...totals }
}

async function fetchAll(level: Target[], session: Session, label: string): Promise<void> {
  // Most targets differ only in their fragments, and share one journey.
  const groups = new Map<string, { url: URL; targets: Target[] }>()
  for (const target of level) {
    const { url, isForeign } = target
    if (url?.origin !== session.scope.origin || isForeign) continue
    const path = url.pathname + url.search
    const group = groups.get(path) ?? { url, targets: [] }
    group.targets.push(target)
    groups.set(path, group)
  }
  const progress = startProgress(label, groups.size)
  await Promise.all(
    [...groups.values()].map(async ({ url, targets }) => {
      const journey = await session.fetch(url)
      for (const target of targets) target.journey = journey
      progress.advance()
    }),
  )
  progress.finish()
}
