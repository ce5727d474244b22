import type { Root } from 'mdast'
import { unified } from 'unified'
import { messageOf } from '../errors.ts'
import { releaseOf } from '../site/lookup.ts'
import type { Page, Site } from '../site/model.ts'
import { titleFromName } from '../site/routes.ts'
import { SourceFile } from '../site/sources.ts'
import { startOf } from '../source/location.ts'
import { markAlerts } from './alerts.ts'
import { assignAnchors } from './anchors.ts'
import { removeComments } from './comments.ts'
import { commonMarkParser } from './commonmark.ts'
import { Draft, UnusablePage, unreadable } from './draft.ts'
import type { CodeBlock, ParsedPage, Suppression } from './facts.ts'
import { type FrontMatter, readFrontMatter } from './front-matter.ts'
import { collectLinks, definitionsOf } from './links.ts'
import { parseMdx1 } from './mdx1/parse.ts'
import { createMdx3Parser } from './mdx3.ts'
import { nodesOf, textOf } from './nodes.ts'
import { reportUndefinedReferences } from './references.ts'
import { settleBlocks } from './settle-blocks.ts'

export type PageParser = (page: Page) => Promise<ParsedPage>

/** Every stage from a page's file to its tree and facts, in order. The build and the check both use it. */
export async function createPageParser(site: Site): Promise<PageParser> {
  const { config, sources } = site
  const ownComponents = new Set(Object.keys(config.components ?? {}))
  const [parseCommonMark, isMdx3] = await Promise.all([commonMarkParser(), mdx3Matcher(config.mdx3)])
  const parseMdx3 = config.mdx3 ? await createMdx3Parser() : undefined
  const processor = unified()
    .use(() => settleBlocks)
    .use(() => markAlerts)
    .use(config.remarkPlugins ?? [])
    .freeze()

  return async (page) => {
    const draft = new Draft(page.file, releaseOf(site, page.version), sources, ownComponents)
    const source = sources.read(page.file)
    const mdx3 = isMdx3(page.file)
    let frontMatter: FrontMatter | undefined
    let suppressions: Suppression[] = []
    let tree: Root
    try {
      if (!(source instanceof SourceFile)) throw new UnusablePage(unreadable(page.file, source))
      frontMatter = readFrontMatter(source, draft.release.expectsFrontMatter)
      draft.faults.push(...frontMatter.faults)
      tree =
        mdx3 && parseMdx3
          ? parseMdx3(draft, source, frontMatter.bodyStart)
          : parseMdx1(draft, source, frontMatter.bodyStart, parseCommonMark)
      suppressions = removeComments(tree, draft)
      const file = { path: sources.pathOf(page.file), cwd: site.root, value: draft.parsed.text }
      tree = (await processor.run(tree, file).catch((error: unknown) => failInPlugin(page, error))) as Root
    } catch (error) {
      if (!(error instanceof UnusablePage)) throw error
      draft.faults.push(error.fault)
      tree = { type: 'root', children: [] }
    }

    const anchors = assignAnchors(tree)
    const definitions = definitionsOf(tree)
    reportUndefinedReferences(tree, definitions, draft)
    const h1 = tree.children.find((node) => node.type === 'heading' && node.depth === 1)
    const facts = {
      title:
        frontMatter?.title ??
        (h1 && textOf(h1).trim()) ??
        titleFromName(page.route.split('/').at(-1) || 'home'),
      sidebarTitle: frontMatter?.sidebarTitle,
      description: frontMatter?.description,
      anchors,
      links: collectLinks(tree, definitions, draft),
      partials: [...draft.partials],
      includes: draft.includes,
      suppressions,
      faults: draft.faults,
    }
    return { tree, facts, mdx3, codeBlocks: collectCodeBlocks(tree, draft), locate: draft.locate }
  }
}

async function mdx3Matcher(setting: boolean | string[] | undefined): Promise<(file: string) => boolean> {
  if (!Array.isArray(setting)) return (file) => setting === true && /\.mdx$/i.test(file)
  const matches = (await import('picomatch')).default(
    setting.flatMap((glob) => [glob, `{content,pages}/${glob}`]),
  )
  return (file) => matches(file)
}

function failInPlugin(page: Page, error: unknown): never {
  const message = `a remark plugin failed on this page: ${messageOf(error)}`
  throw new UnusablePage({ rule: 'unreadable-file', at: startOf(page.file), message, fatal: true })
}

function collectCodeBlocks(tree: Root, draft: Draft): CodeBlock[] {
  return nodesOf(tree)
    .filter((node) => node.type === 'code')
    .map((node) => {
      const at = draft.locate(node)
      return {
        language: node.lang?.toLowerCase() ?? '',
        value: node.value,
        at,
        locate: node.data?.locate ?? (() => at),
      }
    })
}
