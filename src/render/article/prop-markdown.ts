import type { Root } from 'mdast'
import { commonMarkParser } from '../../page/tree/commonmark.ts'
import { componentSpecs } from '../../page/tree/component-props.ts'
import { eachNode } from '../../page/tree/nodes.ts'

const takesMarkdown = (name: string): boolean =>
  Object.values(componentSpecs[name]?.props ?? {}).includes('fields')

/** Parses the Markdown in the props of a page's components. A page that has none loads no parser. */
export async function propMarkdownParser(names: Set<string>): Promise<(text: string) => Root> {
  if (![...names].some(takesMarkdown))
    return (value) => ({ type: 'root', children: [{ type: 'text', value }] })
  const parse = await commonMarkParser()
  return (text) => {
    // The lines are indented to suit the list that they are written in, and are not code.
    const tree = parse(text.replace(/^[ \t]+/gm, ''))
    eachNode(tree, (node, parent, index) => {
      if (node.type === 'html' && /^<br ?\/?>$/i.test(node.value)) parent.children[index] = { type: 'break' }
    })
    return tree
  }
}
