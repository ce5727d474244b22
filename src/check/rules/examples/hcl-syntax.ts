import { pathMatcher } from '../../../base/files/path-matcher.ts'
import { closedBlocks, findingIn } from '../../examples/finding.ts'
import { readHcl, readHclBlock } from '../../examples/hcl-example.ts'
import { hclLanguages } from '../../examples/languages.ts'
import { defineRule } from '../rule.ts'

export const hclSyntax = defineRule({
  id: 'hcl-syntax',
  severity: 'error',
  family: 'examples',
  summary: 'An HCL example has a syntax mistake.',
  explanation:
    'Readers copy your examples, so a mistake in one fails for all of them. An example passes when it is HCL 2, HCL 1, a bare expression or a function signature. ' +
    'Write `...` for what you leave out and `<NAME>` for a value that the reader supplies; an excerpt that ends ' +
    'in `...` may leave blocks open. List paths under `examples.hcl2` to refuse HCL 1 there.',
  examples: [
    {
      title: 'A block that is never closed',
      wrong: {
        'content/docs/index.mdx': '```hcl\nroom "lab" {\n  sensor "door" {\n    interval = "5s"\n}\n```\n',
      },
      message: 'the block sensor "door" is never closed',
      right: {
        'content/docs/index.mdx':
          '```hcl\nroom "lab" {\n  sensor "door" {\n    interval = "5s"\n  }\n}\n```\n',
      },
    },
    {
      title: 'Quotes from a word processor',
      wrong: { 'content/docs/index.mdx': '```hcl\nregion = “north”\n```\n' },
      message: 'a curly quote “ (U+201C) is not valid here in HCL',
      right: { 'content/docs/index.mdx': '```hcl\nregion = "north"\n```\n' },
    },
  ],
  async checkPage({ codeBlocks, facts, config, page, report }): Promise<undefined> {
    const blocks = closedBlocks({ codeBlocks, facts }).filter((block) => hclLanguages.has(block.language))
    const globs = config.examples?.hcl2
    const demandsHcl2 = globs?.length && blocks.length > 0 ? await pathMatcher(globs) : undefined
    for (const block of blocks) {
      const strict = demandsHcl2?.(page.file) || demandsHcl2?.(block.at.file)
      const { finding } = strict ? readHcl(block.value, { hcl1: false }) : readHclBlock(block)
      if (finding) report(findingIn(block, finding))
    }
  },
})
