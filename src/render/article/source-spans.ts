import type { ParsedPage } from '../../page/tree/facts.ts'
import { isComponentName, isElement, nodesOf } from '../../page/tree/nodes.ts'
import { attributeOf } from '../../page/tree/props.ts'

const marked = new Set(
  'paragraph heading listItem tableRow tableCell code link linkReference image imageReference'.split(' '),
)

/** For the preview: gives each block and link a `data-source`, with its first and last place and its file. */
export function addSourceSpans({ tree, locate, locateOffset }: ParsedPage): void {
  for (const node of nodesOf(tree)) {
    const isTag = isElement(node) && !isComponentName(node.name ?? 'A')
    const endOffset = node.position?.end.offset
    if (endOffset === undefined || !(isTag || marked.has(node.type))) continue
    const [start, last] = [locate(node), locateOffset(endOffset - 1)]
    // Code is parsed as a placeholder, and may come from another file.
    const end =
      node.type === 'code'
        ? { line: start.line + node.value.split('\n').length + 1, column: 999 }
        : last.file === start.file
          ? last
          : start
    const dataSource = `${start.line}:${start.column}-${end.line}:${end.column} ${start.file}`
    if (isElement(node)) node.attributes.push(attributeOf('data-source', dataSource))
    else node.data = { ...node.data, hProperties: { ...node.data?.hProperties, dataSource } }
  }
}
