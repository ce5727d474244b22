import { closedBlocks, findingIn } from '../../examples/finding.ts'
import { transcriptLanguages } from '../../examples/languages.ts'
import { exchangesIn, hasPrompt } from '../../examples/transcript.ts'
import type { judge } from '../../examples/verdict.ts'
import { defineRule } from '../rule.ts'

let loadedJudge: typeof judge | undefined

export const exampleResult = defineRule({
  id: 'example-result',
  severity: 'error',
  family: 'examples',
  summary: 'A console example shows the wrong result for its expression.',
  explanation:
    'Each `> expression` is evaluated as HCL 2 and compared with the result below it, ignoring spacing and line breaks. ' +
    'A result that starts with `Error:` expects a failure. A prompt is skipped when it needs variables, files, ' +
    'the time or random values, or when HCL products disagree about it.',
  examples: [
    {
      title: 'An expression that changed, and a result that did not',
      wrong: { 'content/docs/index.mdx': '```shell-session\n> upper("north")\n"SOUTH"\n```\n' },
      message: 'upper("north") gives "NORTH", but the example shows "SOUTH"',
      right: { 'content/docs/index.mdx': '```shell-session\n> upper("north")\n"NORTH"\n```\n' },
    },
  ],
  async checkPage({ codeBlocks, facts, report, count }): Promise<undefined> {
    for (const block of closedBlocks({ codeBlocks, facts })) {
      if (!transcriptLanguages.has(block.language) || !hasPrompt(block.value)) continue
      for (const exchange of exchangesIn(block.value)) {
        if (exchange.expression) loadedJudge ??= (await import('../../examples/verdict.ts')).judge
        const verdict = loadedJudge?.(exchange) ?? 'skipped'
        count(verdict === 'skipped' ? 'transcripts skipped' : 'transcripts evaluated')
        if (typeof verdict === 'string') continue
        report(findingIn(block, { ...verdict, start: exchange.resultStart, end: block.value.length }))
      }
    }
  },
})
