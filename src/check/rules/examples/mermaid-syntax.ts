import { closedBlocks, findingIn } from '../../examples/finding.ts'
import { defineRule } from '../rule.ts'

export const mermaidSyntax = defineRule({
  id: 'mermaid-syntax',
  severity: 'warning',
  family: 'examples',
  summary: 'A Mermaid diagram has a mistake.',
  explanation:
    'A diagram with a mistake cannot be drawn, so readers get its text in a code block. Flowcharts and sequence, ' +
    'state, class, entity and XY diagrams are checked. Other kinds, such as Gantt charts, always stay code blocks.',
  examples: [
    {
      title: 'A label that is never closed',
      wrong: { 'content/docs/index.mdx': '```mermaid\nflowchart LR\n  A[Write --> B\n```\n' },
      message: 'this [ is never closed',
      right: { 'content/docs/index.mdx': '```mermaid\nflowchart LR\n  A[Write] --> B\n```\n' },
    },
  ],
  async checkPage({ codeBlocks, facts, report }): Promise<undefined> {
    for (const block of closedBlocks({ codeBlocks, facts }).filter(
      ({ language }) => language === 'mermaid',
    )) {
      const reading = (await import('../../../formats/mermaid/diagram.ts')).readDiagram(block.value)
      if (!(reading instanceof Error)) continue
      const { at, message, suggestion, meant } = reading
      report({
        ...findingIn(block, { start: at.start, end: at.start + at.text.length, message, suggestion }),
        meant,
      })
    }
  },
})
