import { closedBlocks, findingIn } from '../../examples/finding.ts'
import { jsonFindings } from '../../examples/json-example.ts'
import { defineRule } from '../rule.ts'

export const jsonSyntax = defineRule({
  id: 'json-syntax',
  severity: 'error',
  family: 'examples',
  summary: 'A JSON example has a syntax mistake.',
  explanation:
    'A request body with a stray comma fails for everyone who pastes it. An example may be a list of keys without their braces, or ' +
    'several documents in a row, and may hold comments, `...` for what is left out and `<NAME>` for a value.',
  examples: [
    {
      title: 'A missing comma',
      wrong: { 'content/docs/index.mdx': '```json\n{\n  "floor": 2\n  "name": "lab"\n}\n```\n' },
      message: 'a comma is missing after "floor": 2',
      right: { 'content/docs/index.mdx': '```json\n{\n  "floor": 2,\n  "name": "lab"\n}\n```\n' },
    },
    {
      title: 'HCL in a JSON fence',
      wrong: { 'content/docs/index.mdx': '```json\nroom "lab" {\n  floor = 2\n}\n```\n' },
      message: 'this example is HCL, but its fence says json',
      right: { 'content/docs/index.mdx': '```hcl\nroom "lab" {\n  floor = 2\n}\n```\n' },
    },
  ],
  checkPage({ codeBlocks, facts, report }): undefined {
    for (const block of closedBlocks({ codeBlocks, facts })) {
      // An example of front matter is a page, and not JSON alone.
      if (block.language !== 'json' || /^---\n[\s\S]*\n---/.test(block.value)) continue
      for (const finding of jsonFindings(block.value)) report(findingIn(block, finding))
    }
  },
})
