import { defineRule } from '../rule.ts'

export const removedUrl = defineRule({
  id: 'removed-url',
  severity: 'error',
  family: 'redirects',
  summary: 'A page has gone since the revision or baseline compared with, and its URL has no redirect.',
  explanation:
    'Bookmarks and other sites still lead there. This rule runs under `--since` and `--baseline`. When the page was renamed, the finding proposes the rule to add. `plumbdoc mv` adds it for you.',
  examples: [
    {
      title: 'A renamed page',
      before: { 'content/docs/setup.mdx': 'Download the binary.' },
      wrong: { 'content/docs/install.mdx': 'Download the binary.' },
      message: '/docs/setup is gone, and nothing redirects it',
      right: {
        'redirects.js':
          "module.exports = [{ source: '/docs/setup', destination: '/docs/install', permanent: true }]",
      },
    },
  ],
})
