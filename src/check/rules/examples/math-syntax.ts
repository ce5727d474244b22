import type { InlineCode, Root } from 'mdast'
import { toMathMl } from '../../../formats/formula.ts'
import { nodesOf } from '../../../page/tree/nodes.ts'
import { closedBlocks } from '../../examples/finding.ts'
import { defineRule } from '../rule.ts'

export const mathSyntax = defineRule({
  id: 'math-syntax',
  severity: 'warning',
  family: 'examples',
  summary: 'A formula has a mistake.',
  explanation:
    'A formula with a mistake cannot be drawn, so readers get its TeX as code. Where dollar signs mark formulas, ' +
    'write `\\$` for a dollar that is only a dollar.',
  examples: [
    {
      title: 'A command that does not exist',
      wrong: { 'content/docs/index.mdx': '```math\n\\fraction{1}{2}\n```\n' },
      message: 'this formula cannot be read: Unsupported function name: \\fraction',
      right: { 'content/docs/index.mdx': '```math\n\\frac{1}{2}\n```\n' },
    },
  ],
  checkPage({ tree, codeBlocks, facts, locate, report }): undefined {
    const blocks = closedBlocks({ codeBlocks, facts }).filter(({ language }) => language === 'math')
    const inline = inlineFormulas(tree).map((node) => ({
      value: node.value,
      locate: () => locate(node),
    }))
    for (const formula of [...blocks, ...inline]) {
      const result = toMathMl(formula.value, 'language' in formula)
      if (typeof result !== 'string' && !result.isUnsupported)
        report({
          at: formula.locate(result.start),
          message: `this formula cannot be read: ${result.message}`,
        })
    }
  },
})

function inlineFormulas(tree: Root): InlineCode[] {
  const found: InlineCode[] = []
  for (const parent of nodesOf(tree)) {
    if (!('children' in parent)) continue
    for (const node of parent.children)
      if (
        node.type === 'inlineCode' &&
        node.data &&
        String(node.data.hProperties?.className) === 'language-math'
      )
        found.push(node)
  }
  return found
}
