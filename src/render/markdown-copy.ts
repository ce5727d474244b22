import { SourceFile } from '../base/files/sources.ts'
import { findFrontMatter } from '../formats/front-matter/block.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { withoutComments } from '../page/tree/comments.ts'
import { expandIncludes } from '../page/tree/expand.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import { ParseContext } from '../page/tree/parse-context.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'

/** The page as its writer wrote it, with its includes expanded, and without what its readers do not get. */
export function markdownCopy(page: Page, facts: PageFacts, site: Site, resolver: Resolver): string {
  const release = releaseOf(site, page.release)
  const context = new ParseContext(
    page.file,
    release,
    site.sources,
    new Set(),
    (page.dialect ?? release.dialect).prepare,
  )
  const source = context.read(page.file)
  if (!(source instanceof SourceFile)) return ''
  const { text } = expandIncludes(
    source,
    findFrontMatter(source.text)?.bodyStart ?? 0,
    facts.includes,
    context,
  )
  const hrefs = new Map(
    facts.links.map(({ target, at }) => [target, resolver.resolve(target, page, at.file).href]),
  )
  return withoutComments(text)
    .replace(linkOrCode, (whole, _fence, lead: string | undefined, target: string) => {
      const href = lead === undefined ? undefined : hrefs.get(target)
      return href === undefined || href === target
        ? whole
        : lead + href.replace(/[()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
    })
    .replace(/^\s*\n/, '')
}

/** Code, which is passed over, or a link's lead-in and its URL. */
const linkOrCode =
  /^[ \t>]*(`{3,}|~{3,})[^`\n]*\n[\s\S]*?^[ \t>]*\1|`[^`\n]+`|(\]\(<?|^[ \t>]*\[[^\]\n]+\]: *<?|\b(?:href|src)=["'])([^\s"'<>)]+)/gm
