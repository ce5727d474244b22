import { closedBlocks, findingIn } from '../../examples/finding.ts'
import { yamlLanguages } from '../../examples/languages.ts'
import { defineRule } from '../rule.ts'

export const yamlSyntax = defineRule({
  id: 'yaml-syntax',
  severity: 'error',
  family: 'examples',
  summary: 'A YAML example has a syntax mistake.',
  explanation:
    'One space too many is enough to break YAML. An example may hold several documents, any tags, template ' +
    'actions such as `{{ .Values.name }}`, `...` for what is left out and `<NAME>` for a value. A repeated key is only a warning where it may start a second example.',
  examples: [
    {
      title: 'A line that is out of step',
      wrong: { 'content/docs/index.mdx': '```yaml\nroom:\n    name: lab\n  floor: 2\n```\n' },
      message: 'the indentation of this line does not fit the lines above it',
      right: { 'content/docs/index.mdx': '```yaml\nroom:\n  name: lab\n  floor: 2\n```\n' },
    },
  ],
  async checkPage({ codeBlocks, facts, report }): Promise<undefined> {
    const blocks = closedBlocks({ codeBlocks, facts }).filter((block) => yamlLanguages.has(block.language))
    if (blocks.length === 0) return
    const { yamlFinding } = await import('../../examples/yaml-example.ts')
    for (const block of blocks) {
      // An example that starts with a fence shows how to write one.
      const finding = block.value.startsWith('```') ? undefined : yamlFinding(block.value)
      if (finding) report(findingIn(block, finding))
    }
  },
})
