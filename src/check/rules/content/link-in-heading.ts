import { eachNode, isElement, nodesOfType } from '../../../page/tree/nodes.ts'
import { literalProps } from '../../../page/tree/props.ts'
import { defineRule } from '../rule.ts'

export const linkInHeading = defineRule({
  id: 'link-in-heading',
  severity: 'warning',
  family: 'content',
  summary: 'A heading holds a link.',
  explanation:
    "A heading is itself a link's target and an entry in the page's contents, where a link inside it cannot be followed. Move the link to the text below.",
  examples: [
    {
      title: 'A linked heading',
      wrong: { 'content/docs/index.mdx': '## [Quotas](https://example.com/quotas)' },
      message: 'the heading holds a link',
      right: { 'content/docs/index.mdx': '## Quotas\n\nSee [the reference](https://example.com/quotas).' },
    },
  ],
  checkPage({ tree, locate, report }): undefined {
    for (const heading of nodesOfType(tree, 'heading')) {
      eachNode(heading, (node) => {
        const isLinkTag = isElement(node) && node.name === 'a' && 'href' in literalProps(node)
        if (node.type !== 'link' && node.type !== 'linkReference' && !isLinkTag) return
        report({
          at: locate(node),
          message: 'the heading holds a link',
          suggestion: 'move the link to the text below the heading',
        })
      })
    }
  },
})
