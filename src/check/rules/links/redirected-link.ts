import { splitUrl } from '../../../base/url.ts'
import { spellDestination } from '../../../page/links/spelling.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, missesAnchor } from './link-finding.ts'

export const redirectedLink = defineRule({
  id: 'redirected-link',
  severity: 'warning',
  family: 'links',
  summary: 'A link reaches its page only through a redirect.',
  explanation:
    'It works today, but costs readers a request and breaks when the rule goes. `--fix` writes the destination, keeping the query and fragment. A link through a temporary redirect is left for you to decide.',
  examples: [
    {
      title: 'A link to the old name of a page',
      given: {
        'content/docs/install.mdx': 'Download the binary.',
        'redirects.js':
          "module.exports = [{ source: '/docs/setup', destination: '/docs/install', permanent: true }]",
      },
      wrong: { 'content/docs/index.mdx': 'First, [set it up](/docs/setup).' },
      message: '/docs/setup redirects to /docs/install',
      right: { 'content/docs/index.mdx': 'First, [set it up](/docs/install).' },
    },
  ],
  checkSite(context): void {
    for (const link of context.links) {
      const { destination, hops } = link.resolution
      const isBroken =
        destination.kind === 'missing' || destination.kind === 'loop' || missesAnchor(link, context)
      if (hops.length === 0 || isBroken) continue
      const value = spellDestination(context, link)
      const certain = hops.every(({ status }) => status === 301 || status === 308)
      const message = `${splitUrl(link.target).path} redirects to ${splitUrl(value).path}`
      const suggestion = certain
        ? `link to ${value}`
        : `link to ${value}, unless this temporary redirect will be undone`
      context.report({ ...linkFinding(link, message, { value, certain }, suggestion), suggestion })
    }
  },
})
