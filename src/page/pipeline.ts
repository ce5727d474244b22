import type { Root } from 'mdast'
import type { UnreadableFile } from '../base/files/encoding.ts'
import { SourceFile } from '../base/files/sources.ts'
import { blankMarks } from '../base/text/code-marks.ts'
import { releaseOf } from '../site/model/lookup.ts'
import type { Page, Site } from '../site/model/model.ts'
import { titleFromName } from '../site/model/routes.ts'
import type { Dialect } from './dialect.ts'
import { loadPlugins } from './plugins.ts'
import type { BodyParser } from './tree/body-parser.ts'
import { removeComments } from './tree/comments.ts'
import type { CodeBlock, Link, ParsedPage, Suppression } from './tree/facts.ts'
import { readFenceMeta } from './tree/fence-meta.ts'
import { type FrontMatter, fieldText, readFrontMatter } from './tree/front-matter.ts'
import { collectLinks, definitionsOf, previewImageOf } from './tree/links.ts'
import { nodesOfType, textOf } from './tree/nodes.ts'
import { ParseContext, UnusablePage, unreadable } from './tree/parse-context.ts'
import { holdsVariable, variablesOf } from './tree/variables.ts'

const noIndex = /<meta\b(?<=^[ \t]*<meta)(?=[^>]*name=["']robots["'])[^>]*\bnoindex\b/im

export type PageParser = (page: Page) => Promise<ParsedPage>

/** Every stage from a page's file to its tree and facts, in order. The build and the check both use it. */
export async function createPageParser(site: Site): Promise<PageParser> {
  const { config, sources } = site
  const ownComponents = new Set(Object.keys(config.components ?? {}))
  const parsers = new Map<Dialect, BodyParser>()
  const plugins = await loadPlugins(site)

  return async (page) => {
    const release = releaseOf(site, page.release)
    const dialect = page.dialect ?? release.dialect
    const variables = variablesOf(config, page.version)
    const context = new ParseContext(page.file, release, sources, ownComponents, dialect.prepare, variables)
    const parseBody = parsers.get(dialect) ?? (await dialect.createParser(site))
    parsers.set(dialect, parseBody)
    const source = readPage(context, page.file, dialect)
    let mdx3 = false
    let isRewritten = false
    let frontMatter: FrontMatter | undefined
    let suppressions: Suppression[] = []
    let tree: Root
    try {
      if (!(source instanceof SourceFile)) throw new UnusablePage(unreadable(page.file, source))
      frontMatter = readFrontMatter(source, variables)
      context.findings.push(...frontMatter.findings)
      context.statedTitle = frontMatter.title
      const body = parseBody(context, source, frontMatter.bodyStart)
      mdx3 = body.mdx3 === true
      suppressions = removeComments(body.tree, context)
      for (const transform of dialect.transforms) transform(body.tree, context)
      const before = plugins && JSON.stringify(body.tree)
      tree = plugins ? await plugins(body.tree, context) : body.tree
      isRewritten = before !== undefined && before !== JSON.stringify(tree)
    } catch (error) {
      if (!(error instanceof UnusablePage)) throw error
      context.findings.push(error.finding)
      tree = { type: 'root', children: [] }
    }

    const anchors = dialect.assignAnchors(tree)
    await dialect.finish?.(tree)
    const h1 = tree.children.find((node) => node.type === 'heading' && node.depth === 1)
    // Other platforms read an `image` field in ways of their own.
    const image = release.expectsFrontMatter && frontMatter ? previewImageOf(frontMatter) : undefined
    const links = collectLinks(tree, definitionsOf(tree), context).concat(image ?? [])
    const facts = {
      title:
        frontMatter?.title ??
        ((h1 && textOf(h1).trim()) || undefined) ??
        titleFromName(page.route.split('/').at(-1) || 'home'),
      sidebarTitle: frontMatter?.sidebarTitle,
      description: frontMatter?.description,
      anchors,
      hasUnknownAnchors: context.hasUnknownAnchors || undefined,
      links: variables ? filledLinks(links, context) : links,
      image: image?.target,
      isSplash: fieldText(frontMatter?.fields?.template) === 'splash' || undefined,
      partials: [...context.partials],
      includes: context.includes,
      absent: context.absent.size > 0 ? [...context.absent] : undefined,
      dependsOnVersion: context.dependsOnVersion || undefined,
      isNoIndex: (source instanceof SourceFile && noIndex.test(source.text)) || undefined,
      suppressions,
      findings: context.findings,
    }
    return {
      tree,
      facts,
      mdx3,
      isRewritten,
      frontMatter,
      text: context.parsed.text,
      codeBlocks: collectCodeBlocks(tree, context),
      locate: context.locate,
      locateOffset: (offset, length) => context.locateOffset(offset, length),
    }
  }
}

function readPage(context: ParseContext, file: string, dialect: Dialect): SourceFile | UnreadableFile {
  const source = context.read(file)
  if (source instanceof SourceFile || !dialect.showsAnyEncoding || source.approximation === undefined)
    return source
  context.findings.push({ ...unreadable(file, source), fatal: undefined })
  return new SourceFile(file, source.approximation)
}

/** Such a link or example cannot be judged, and has the finding of its variable. */
function lacksValue(text: string, { variables, findings }: ParseContext): boolean {
  return (
    variables !== undefined &&
    holdsVariable(text) &&
    findings.some(({ rule }) => rule === 'undefined-variable')
  )
}

/** No fix may replace an address that a variable is a part of. */
function filledLinks(links: Link[], context: ParseContext): Link[] {
  const isAsWritten = ({ at, target }: Link): boolean =>
    context.sources
      .text(at.file)
      ?.split('\n', at.line)
      [at.line - 1]?.startsWith(target, at.column - 1) === true
  return links
    .filter(({ target }) => !lacksValue(target, context))
    .map((link) => (isAsWritten(link) ? link : { ...link, inexact: true }))
}

function collectCodeBlocks(tree: Root, context: ParseContext): CodeBlock[] {
  return nodesOfType(tree, 'code')
    .filter(({ value }) => !lacksValue(value, context))
    .map((node) => {
      const at = context.locate(node)
      return {
        language: node.lang?.toLowerCase() ?? '',
        value: blankMarks(node.value, readFenceMeta(node.meta)),
        at,
        locate: node.data?.locate ?? (() => at),
      }
    })
}
