import { defineRule } from '../rule.ts'

export const unclosedFence = defineRule({
  id: 'unclosed-fence',
  severity: 'error',
  family: 'content',
  summary: 'A code fence is never closed, and swallows what follows it.',
  explanation:
    'It is found both when the file ends inside it and when the next fence opens inside it. To show a fence inside another, give the outer one more backticks.',
  examples: [
    {
      title: 'A fence that runs into the next',
      wrong: { 'content/docs/index.mdx': '```shell\nmake\n\n## Test\n\n```shell\nmake test\n```' },
      message: 'this code fence is never closed',
      right: { 'content/docs/index.mdx': '```shell\nmake\n```\n\n## Test\n\n```shell\nmake test\n```' },
    },
  ],
})
