import type { Nodes, Root } from 'mdast'
import { unified } from 'unified'

const knownTypes =
  /^(?:root|paragraph|heading|text|emphasis|strong|delete|break|thematicBreak|blockquote|list(?:Item)?|code|inlineCode|html|definition|(?:link|image)(?:Reference)?|footnote(?:Definition|Reference)|table(?:Row|Cell)?|mdx.*)$/

/** Leaves out comments, and opens the nodes of a plugin's own kinds, which have no Markdown. */
function writable(node: Nodes): Nodes[] {
  if (node.type.endsWith('Expression') && 'value' in node && !node.value) return []
  const children = 'children' in node ? node.children.flatMap(writable) : undefined
  if (knownTypes.test(node.type)) return [{ ...node, ...(children && { children }) } as Nodes]
  return children ?? ('value' in node ? [{ type: 'text', value: node.value }] : [])
}

/** A page's tree as Markdown, for a page whose source no longer says what it shows. */
export async function toMarkdown(tree: Root): Promise<string> {
  const [core, gfm, mdx] = await Promise.all([
    import('remark-stringify'),
    import('remark-gfm'),
    import('remark-mdx'),
  ])
  return unified()
    .use(core.default, { bullet: '-' })
    .use(gfm.default)
    .use(mdx.default)
    .stringify(writable(tree)[0] as Root)
}
