import type { Heading, Root } from 'mdast'
import type { Dialect, OfferedComponent } from '../../page/dialect.ts'
import { takeCustomId } from '../../page/tree/anchors.ts'
import { isComponentName, nodesOf } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { settleBlocks } from '../../page/tree/settle-blocks.ts'
import { applyAnchors, githubSlugs } from '../kit/anchors.ts'
import { replaceEmoji } from '../kit/emoji.ts'
import { importsOf } from '../kit/imports.ts'
import { createPlatformResolver } from '../kit/links.ts'
import { docusaurusLinks } from './links.ts'
import { unwrapMdxBlocks } from './mdx-blocks.ts'

const [text, flag] = [{ type: 'text' }, { type: 'flag' }] as const
const themeProps: Record<string, OfferedComponent['props'] | undefined> = {
  Tabs: { groupId: text, queryString: flag },
  TabItem: { value: text, label: text, default: flag },
  Admonition: { type: { type: ['note', 'tip', 'info', 'warning', 'danger'] }, title: text },
  CodeBlock: { language: text, title: text, showLineNumbers: flag },
}

/** MDX as Docusaurus 3 reads it, without running any of it. */
export const docusaurusDialect: Dialect = {
  name: 'docusaurus',
  prepare: unwrapMdxBlocks,
  createParser: async () => (await import('./parse.ts')).createDocusaurusParser(),
  transforms: [settleBlocks, addTitle],
  assignAnchors(tree): string[] {
    const chosen = new Map<Heading, string>()
    for (const node of nodesOf(tree)) {
      const id = node.type === 'heading' ? takeCustomId(node) : undefined
      if (id === undefined) continue
      chosen.set(node as Heading, id)
      node.data = { ...node.data, chosenIds: [id] }
    }
    return applyAnchors(tree, new Map([...githubSlugs(tree, { items: false }), ...chosen]))
  },
  finish: replaceEmoji,
  createResolver: (site) => createPlatformResolver(site, docusaurusLinks),
  components: ({ latest }, source) =>
    [...importsOf(source).keys(), ...(latest.platform.globalComponents ?? [])]
      .filter(isComponentName)
      .map((name) => ({ name, props: themeProps[name] ?? {} })),
}

/** A page that does not start with an H1 shows the title of its front matter as one. */
function addTitle(tree: Root, { statedTitle }: ParseContext): void {
  if (statedTitle === undefined || tree.children.some((node) => node.type === 'heading' && node.depth === 1))
    return
  tree.children.unshift({
    type: 'heading',
    depth: 1,
    children: [{ type: 'text', value: statedTitle }],
    data: { isGenerated: true },
  })
}
