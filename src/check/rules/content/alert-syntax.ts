import { defineRule } from '../rule.ts'

export const alertSyntax = defineRule({
  id: 'alert-syntax',
  severity: 'warning',
  family: 'content',
  summary: "An alert's mark shows as text, because it does not start a paragraph.",
  explanation:
    'The marks `->`, `=>`, `~>` and `!>` make an alert only at the start of a paragraph. Directly under other text, they go on with that text. `--fix` adds the blank line.',
  examples: [
    {
      title: 'A warning that touches the text above it',
      wrong: { 'content/docs/index.mdx': 'Restart the agent.\n~> **Note:** This drops its connections.' },
      message: '~> shows as text, because it follows other text without a blank line',
      right: { 'content/docs/index.mdx': 'Restart the agent.\n\n~> **Note:** This drops its connections.' },
    },
  ],
})
