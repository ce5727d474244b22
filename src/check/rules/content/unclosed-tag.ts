import { defineRule } from '../rule.ts'

export const unclosedTag = defineRule({
  id: 'unclosed-tag',
  severity: 'error',
  family: 'content',
  summary: 'A tag or comment is never closed, or a closing tag closes nothing.',
  explanation:
    'A tag must be closed in the file that opens it. An unclosed component stops its page from being built. A placeholder in prose, such as `<name>`, is shown as text and is not reported.',
  examples: [
    {
      title: 'A callout with no end',
      wrong: { 'content/docs/index.mdx': '<Note>\n\nBack up first.' },
      message: '<Note> is never closed',
      right: { 'content/docs/index.mdx': '<Note>\n\nBack up first.\n\n</Note>' },
    },
  ],
})
