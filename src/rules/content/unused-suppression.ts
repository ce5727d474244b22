import { defineRule } from '../rule.ts'

export const unusedSuppression = defineRule({
  id: 'unused-suppression',
  severity: 'warning',
  family: 'content',
  summary: 'A `plumbdoc-ignore` comment silences nothing.',
  explanation:
    'Its fault was mended, or it names the wrong rule. Left in place, it would hide the next fault there.',
  examples: [
    {
      title: 'A comment that outlived its fault',
      wrong: {
        'content/docs/index.mdx':
          '<!-- plumbdoc-ignore broken-link: not published yet -->\n\nGo [home](/docs).',
      },
      message: 'this comment silences no broken-link finding',
      right: { 'content/docs/index.mdx': 'Go [home](/docs).' },
    },
  ],
})
