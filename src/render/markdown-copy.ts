import { SourceFile } from '../base/files/sources.ts'
import { findFrontMatter } from '../formats/front-matter/block.ts'
import { withoutCode } from '../formats/markdown/spans.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { withoutComments } from '../page/tree/comments.ts'
import { expandIncludes } from '../page/tree/expand.ts'
import type { PageFacts } from '../page/tree/facts.ts'
import { ParseContext } from '../page/tree/parse-context.ts'
import { variablesOf } from '../page/tree/variables.ts'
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
    variablesOf(site.config, page.version),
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
  const shown = withoutComments(text)
  const markup = withoutCode(shown)
  return shown
    .replace(linkTarget, (whole, lead: string, target: string, offset: number) => {
      const href = markup.startsWith(target, offset + lead.length) ? hrefs.get(target) : undefined
      return href === undefined || href === target
        ? whole
        : lead + href.replace(/[()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)
    })
    .replace(/^\s*\n/, '')
}

/** A link's lead-in, and its URL. */
const linkTarget = /(\]\(<?|^[ \t>]*\[[^\]\n]+\]: *<?|\b(?:href|src|image)=["'])([^\s"'<>)]+)/gm
