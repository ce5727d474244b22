import { defineRule } from '../rule.ts'

export const unclosedFence = defineRule({
  id: 'unclosed-fence',
  severity: 'error',
  family: 'content',
  summary: 'A code fence is never closed, and swallows what follows it.',
  explanation:
    'The text below it is shown as code, until the file ends or the next code block starts. Add the closing line of backticks. To show a fence inside another, give the outer one more backticks.',
  examples: [
    {
      title: 'A fence that runs into the next',
      wrong: { 'content/docs/index.mdx': '```shell\nmake\n\n## Test\n\n```shell\nmake test\n```' },
      message: 'this code fence is never closed',
      right: { 'content/docs/index.mdx': '```shell\nmake\n```\n\n## Test\n\n```shell\nmake test\n```' },
    },
  ],
})
