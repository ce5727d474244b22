import { defineRule } from '../rule.ts'

export const includeCycle = defineRule({
  id: 'include-cycle',
  severity: 'error',
  family: 'content',
  summary: 'A partial includes itself, or a page has too many includes.',
  explanation:
    'The message lists the files that include each other. The page is not built until one of its includes is removed.',
  examples: [
    {
      title: 'Two partials that include each other',
      given: { 'content/docs/index.mdx': "@include 'a.mdx'", 'content/partials/a.mdx': "@include 'b.mdx'" },
      wrong: { 'content/partials/b.mdx': "@include 'a.mdx'" },
      message: 'a.mdx includes itself: a.mdx → b.mdx → a.mdx',
      right: { 'content/partials/b.mdx': 'The end.' },
    },
  ],
})
