import type { Root, RootContent } from 'mdast'
import type { Dialect, OfferedComponent } from '../../page/dialect.ts'
import { eachNode, nodesOf, textOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { dialectOf } from '../kit/dialect.ts'
import type { Flavour } from '../kit/flavour.ts'
import { unwrapMdxBlocks } from '../kit/imports.ts'
import { withMdxCheck } from '../kit/mdx-check.ts'
import { anchorsOf, placeHeadings } from './anchors.ts'
import { withOwnValues } from './expressions.ts'
import { withPathnames } from './links.ts'
import { applyMagicComments } from './magic-comments.ts'
import type { MarkdownSettings } from './markdown.ts'
import { compilerOf } from './markdown.ts'
import { partialsWithProps, withPartialsOnOwnLines } from './partials.ts'
import { themeComponents } from './stand-ins.ts'

const [text, flag] = [{ type: 'text' }, { type: 'flag' }] as const
const themeProps: Record<string, OfferedComponent['props'] | undefined> = {
  Tabs: { groupId: text, queryString: flag },
  TabItem: { value: text, label: text, default: flag },
  Admonition: { type: { type: ['note', 'tip', 'info', 'warning', 'danger'] }, title: text },
  CodeBlock: { language: text, title: text, showLineNumbers: flag },
}

/** MDX as Docusaurus reads it, without running any of it. */
export function docusaurusDialect(settings: MarkdownSettings, links: Flavour['links']): Dialect {
  const dialect = dialectOf({
    ...settings,
    ...(settings.compiler === 'md' || settings.compiler === 'detect' ? { hasPlainMarkdown: true } : {}),
    name: 'docusaurus',
    format: 'mdx',
    callouts: [':::note'],
    headingIds: ['{#id}', '{/* #id */}'],
    showsTitle: true,
    emoji: true,
    prepare: (source) => withPartialsOnOwnLines(withOwnValues(unwrapMdxBlocks(source))),
    ...partialsWithProps,
    standIns: themeComponents,
    standInOf: (module) => /^@(?:theme(?:-original)?|docusaurus)\/(\w+)$/.exec(module)?.[1],
    props: themeProps,
    transforms: [
      placeHeadings,
      reportStrayClosers,
      (tree) => applyMagicComments(tree, settings.magicComments),
    ],
    applyAnchors: (tree, slugs) => anchorsOf(tree, slugs, settings),
    links,
  })
  return {
    ...dialect,
    createParser: async (site) => withMdxCheck(await dialect.createParser(site), compilerOf(settings)),
    createResolver: (site) => withPathnames(dialect.createResolver(site)),
  }
}

/** `:::` closes an admonition only on a line of its own. */
function reportStrayClosers(tree: Root, context: ParseContext): void {
  const inside = new Set<RootContent>()
  for (const node of nodesOf(tree))
    if (node.type === 'blockquote' && node.data?.hProperties?.dataAlert)
      eachNode(node, (each) => inside.add(each))
  for (const node of inside) {
    const last = node.type === 'paragraph' ? node.children.at(-1) : undefined
    if (last?.type !== 'text' || !/(?<!:):::$/.test(last.value) || textOf(node) === ':::') continue
    context.findings.push({
      rule: 'unclosed-tag',
      at: context.locateOffset((last.position?.end.offset ?? 3) - 3, 3),
      message: 'this ::: shows as text, and does not close the admonition',
      target: ':::',
      suggestion: 'put it on a line of its own',
    })
  }
}
