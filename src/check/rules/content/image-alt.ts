import { isElement, nodesOf } from '../../../page/tree/nodes.ts'
import { literalProps, namedAttributes } from '../../../page/tree/props.ts'
import { defineRule } from '../rule.ts'

export const imageAlt = defineRule({
  id: 'image-alt',
  severity: 'warning',
  family: 'content',
  summary: 'An image has no alternative text.',
  explanation:
    'Readers who cannot see the image get this text instead. For one that is only decoration, write `<img alt="" …>`.',
  examples: [
    {
      title: 'An image with no text',
      wrong: { 'content/docs/index.mdx': '![](https://example.com/flow.png)' },
      message: 'the image has no alternative text',
      right: {
        'content/docs/index.mdx': '![A job flows from the server to a client](https://example.com/flow.png)',
      },
    },
  ],
  checkPage({ tree, locate, report }): undefined {
    for (const node of nodesOf(tree)) {
      const isMarkdown = node.type === 'image' || node.type === 'imageReference'
      const isTag = isElement(node) && node.name === 'img'
      if (isMarkdown ? node.alt?.trim() : !isTag || namedAttributes(node).some(({ name }) => name === 'alt'))
        continue
      const source = isTag ? literalProps(node).src : 'url' in node ? node.url : undefined
      report({
        at: locate(node),
        target: typeof source === 'string' ? source : undefined,
        message: 'the image has no alternative text',
        suggestion: isTag ? 'say what it shows in alt="…"' : 'say what it shows between the brackets: ![…]',
      })
    }
  },
})
