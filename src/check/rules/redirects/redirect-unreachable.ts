import { defineRule } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { showRule } from './redirect-graph.ts'

export const redirectUnreachable = defineRule({
  id: 'redirect-unreachable',
  severity: 'warning',
  family: 'redirects',
  summary: 'A redirect can never match, because an earlier rule takes every path that it would.',
  explanation:
    'The first rule that matches wins. List a narrow rule above the pattern that covers it, and each source once.',
  examples: [
    {
      title: 'A narrow rule below a wide one',
      given: installPage,
      wrong: redirectsFile(['/old/:path*', '/docs/:path*'], ['/old/faq', '/docs/install']),
      message: '/old/faq can never match: /old/:path* (line 2) comes first',
      right: redirectsFile(['/old/faq', '/docs/install'], ['/old/:path*', '/docs/:path*']),
    },
  ],
  checkSite({ redirectGraph, report }): void {
    for (const { rule, shadowedBy } of redirectGraph().nodes) {
      if (!shadowedBy) continue
      const { source } = rule.written
      const isRepeat = source === shadowedBy.written.source
      report({
        at: rule.sourceAt,
        target: source,
        message: `${source} can never match: ${showRule(shadowedBy)} comes first`,
        suggestion: isRepeat
          ? 'remove one of the two'
          : `move it above line ${shadowedBy.sourceAt.line}, or remove it`,
      })
    }
  },
})
