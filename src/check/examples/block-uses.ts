import type { Body } from '../../formats/hcl/syntax/ast.ts'
import type { CodeBlock } from '../../page/tree/facts.ts'
import { readHclBlock } from './hcl-example.ts'

/** A block as an example writes it. Compact, because every one is cached. */
export interface BlockUse {
  /** The blocks that the example shows around it, then its own name. */
  path: string[]
  /** The outermost block's first label, such as a resource's type. */
  label?: string | undefined
  file: string
  attributes: Array<[name: string, line: number, column: number]>
  blocks: string[]
  /** It has an ellipsis, which may hide the opening of an inner block. */
  abridged?: true
}

export function blockUsesIn(block: CodeBlock): BlockUse[] {
  const uses: BlockUse[] = []
  const visit = (body: Body, path: string[], label?: string): void => {
    const use: BlockUse = { path, label, file: block.at.file, attributes: [], blocks: [] }
    for (const item of body) {
      if (item.kind === 'gap') use.abridged = true
      else if (item.kind === 'block') {
        // dynamic "port" { content { … } } writes port blocks.
        const generated = item.name === 'dynamic' ? item.labels[0] : undefined
        const content = item.body.find((inner) => inner.kind === 'block' && inner.name === 'content')
        const name = generated ?? item.name
        use.blocks.push(name)
        visit(
          generated === undefined ? item.body : content?.kind === 'block' ? content.body : [],
          [...path, name],
          path.length === 0 ? item.labels[0] : label,
        )
      } else if (path.length > 0 && item.name !== '') {
        const { line, column } = block.locate(item.start + Number(block.value[item.start] === '"'))
        use.attributes.push([item.name, line, column])
      }
    }
    if (use.attributes.length > 0) uses.push(use)
  }
  visit(readHclBlock(block).body, [])
  return uses
}
