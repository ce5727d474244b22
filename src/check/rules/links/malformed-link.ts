import { defineRule } from '../rule.ts'
import { linkFinding } from './link-finding.ts'

export const malformedLink = defineRule({
  id: 'malformed-link',
  severity: 'error',
  family: 'links',
  summary: 'A link is empty, or is not the URL that its writer meant.',
  explanation:
    'This covers an empty target, a misspelt or missing scheme, and a path that starts with two slashes, which a browser reads as a host. `--fix` removes the extra slash when the path leads to a page of this site.',
  examples: [
    {
      title: 'Two slashes before a path',
      given: { 'content/docs/install.mdx': 'Download the binary.' },
      wrong: { 'content/docs/index.mdx': 'First, [install it](//docs/install).' },
      message: '//docs/install starts with //, so a browser takes "docs" for a host name',
      right: { 'content/docs/index.mdx': 'First, [install it](/docs/install).' },
    },
    {
      title: 'A misspelt scheme',
      wrong: { 'content/docs/index.mdx': 'See [the site](htps://example.com).' },
      message: 'htps://example.com has the unknown scheme "htps"',
      right: { 'content/docs/index.mdx': 'See [the site](https://example.com).' },
    },
  ],
  checkRelease({ links, report }): void {
    for (const link of links) {
      const { destination, hops } = link.resolution
      if (destination.kind !== 'malformed' || hops.length > 0) continue
      const value = destination.repair ?? destination.guess
      const replacement =
        value === undefined ? undefined : { value, certain: destination.repair !== undefined }
      report(
        linkFinding(
          link,
          destination.reason,
          replacement,
          'write the full URL; if this is only an example, put it in backticks',
        ),
      )
    }
  },
})
