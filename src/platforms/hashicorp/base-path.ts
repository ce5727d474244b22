import { UserError } from '../../base/errors.ts'
import type { Sources } from '../../base/files/sources.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import type { Page } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'

const rootRelativeLink = /(?:\]\(|\]: *|href=["'])(\/[^/\s)"'#?][^\s)"'#?]*)/g
const pagesSampled = 120
/** When the links of one in so many sampled pages are this many, and all agree, the others are left unread. */
const [glanceStep, enoughVotes] = [8, 25]
const longestBase = 3

/** `nomad/` and `/nomad` both give `/nomad`; `/` gives the empty string. */
export function normalizeBasePath(written: string): string {
  const segments = written.split('/').filter(Boolean)
  if (segments.some((segment) => /^\.+$|[^\p{L}\p{N}_.~@-]/u.test(segment))) {
    throw new UserError(`"${written}" is not a base path: write a URL path such as /nomad`)
  }
  return segments.map((segment) => `/${segment}`).join('')
}

/**
 * The base path that a tree's links carry: the prefix whose removal leads most links to a page.
 * It reads the text and not the parsed pages, so that the preview can start without parsing them.
 */
export function inferLinkBase(pages: Page[], sources: Sources): string {
  const routes = new Set(pages.map((page) => routeOf(page.section, '', page.slug)))
  const sections = new Set(pages.map((page) => page.section))
  const votes = new Map<string, number>([['', 0]])
  const step = Math.ceil(pages.length / pagesSampled)
  const sample = pages.filter((_, index) => index % step === 0)
  const [glance, rest] = [true, false].map((isFirst) =>
    sample.filter((_, index) => (index % glanceStep === 0) === isFirst),
  ) as [Page[], Page[]]
  const vote = ({ file }: Page): void => {
    for (const [, path = ''] of (sources.text(file) ?? '').matchAll(rootRelativeLink)) {
      const segments = decodeUrlPart(path)
        .replace(/(?:\/index)?\.html$|\/$/, '')
        .split('/')
      for (let length = 0; length <= longestBase && length + 1 < segments.length; length++) {
        // In a site with no sections, the tail of any broken link could pass for a page.
        if (length > 0 && !sections.has(segments[length + 1] ?? '')) continue
        if (!routes.has(`/${segments.slice(length + 1).join('/')}`)) continue
        const base = segments.slice(0, length + 1).join('/')
        votes.set(base, (votes.get(base) ?? 0) + 1)
        break
      }
    }
  }
  glance.forEach(vote)
  const counts = [...votes.values()].filter(Boolean)
  if (counts.length !== 1 || Math.max(...counts) < enoughVotes) rest.forEach(vote)
  return [...votes].reduce((best, candidate) => (candidate[1] > best[1] ? candidate : best))[0]
}
