import { defineRule } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'

export const redirectInvalid = defineRule({
  id: 'redirect-invalid',
  severity: 'error',
  family: 'redirects',
  summary: 'A redirect is malformed, or the redirects file cannot be parsed.',
  explanation:
    'A source is a path or a pattern that starts with `/` and has no query or fragment. A destination starts with `/`, ' +
    '`http://` or `https://`, and uses only the parameters that its source captures. A pattern that would take very long ' +
    'to match is refused too. An invalid rule is left out of the build and the preview; the others still apply.',
  examples: [
    {
      title: 'A destination with no leading slash',
      given: installPage,
      wrong: redirectsFile(['/docs/setup', 'docs/install']),
      message: 'the destination docs/install starts with neither / nor https://',
      right: redirectsFile(['/docs/setup', '/docs/install']),
    },
    {
      title: 'Several segments put where one fits',
      given: installPage,
      wrong: redirectsFile(['/guides/:path*', '/docs/:path']),
      message: ':path can be several segments, but the destination takes it as one',
      right: redirectsFile(['/guides/:path*', '/docs/:path*']),
    },
    {
      title: 'A fragment in the source',
      given: installPage,
      wrong: redirectsFile(['/docs/setup#linux', '/docs/install']),
      message: 'the source /docs/setup#linux has a fragment, which browsers never send',
      right: redirectsFile(['/docs/setup', '/docs/install']),
    },
  ],
})
