import { readFenceMeta } from '../../../page/tree/fence-meta.ts'
import { nodesOfType } from '../../../page/tree/nodes.ts'
import { defineRule } from '../rule.ts'
import { highlightFinding, propFindings } from './prop-findings.ts'

export const invalidProp = defineRule({
  id: 'invalid-prop',
  severity: 'error',
  family: 'content',
  summary:
    'A component has a prop that it does not take, lacks one that it needs, or has a value that cannot work.',
  explanation:
    'A prop must be a plain value and not code, unless the page is MDX 3. Lines that you highlight must exist in their code block, and `tabs` must name as many tabs as there are.',
  examples: [
    {
      title: 'A marked line past the end',
      wrong: {
        'content/docs/index.mdx':
          '<CodeBlockConfig highlight="9">\n\n```hcl\ncount = 3\n```\n\n</CodeBlockConfig>',
      },
      message: 'highlight marks line 9, but the code has 1 line',
      right: {
        'content/docs/index.mdx':
          '<CodeBlockConfig highlight="1">\n\n```hcl\ncount = 3\n```\n\n</CodeBlockConfig>',
      },
    },
    {
      title: 'A misspelt prop',
      wrong: { 'content/docs/index.mdx': '<Note titel="Backups">\n\nTake one first.\n\n</Note>' },
      message: '<Note> has no prop titel',
      right: { 'content/docs/index.mdx': '<Note title="Backups">\n\nTake one first.\n\n</Note>' },
    },
  ],
  checkPage(context): undefined {
    for (const node of nodesOfType(context.tree, 'element'))
      for (const finding of propFindings(node, context)) context.report(finding)
    for (const node of nodesOfType(context.tree, 'code').filter(({ meta }) => meta)) {
      const { highlight, ins, del } = readFenceMeta(node.meta)
      for (const [name, lines] of Object.entries({ highlight, ins, del })) {
        const finding = lines && highlightFinding(lines, node, name)
        if (finding) context.report({ at: context.locate(node), target: lines, ...finding })
      }
    }
  },
})
