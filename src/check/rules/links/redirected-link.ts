import type { Advice } from '../../../base/finding.ts'
import { splitUrl } from '../../../base/text/url.ts'
import { slotsOf } from '../../../formats/redirects/destination.ts'
import { parseRule } from '../../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import { anySegment } from '../../../formats/redirects/source-pattern.ts'
import type { CheckedLink } from '../../../page/links/resolution.ts'
import { versionBrokenBy } from '../../../page/links/shared-partials.ts'
import { spellDestination } from '../../../page/links/spelling.ts'
import type { RunContext } from '../rule.ts'
import { defineRule } from '../rule.ts'
import { linkFinding, missesAnchor } from './link-finding.ts'

export const redirectedLink = defineRule({
  id: 'redirected-link',
  severity: 'warning',
  family: 'links',
  summary: 'A link reaches its page only through a redirect.',
  explanation:
    'It works today, but costs readers a request and breaks when the rule goes. `--fix` writes the destination, keeping the query and fragment. A link through a temporary redirect, or through one that sends a whole folder to one page, is left for you to decide.',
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
  checkRelease(context): void {
    for (const link of context.links) {
      const { destination, hops } = link.resolution
      if (hops.length === 0 || destination.kind === 'missing' || destination.kind === 'loop') continue
      if (missesAnchor(link, context)) continue
      const value = spellDestination(context, link)
      const message = `${splitUrl(link.target).path} redirects to ${splitUrl(value).path}`
      context.report({
        ...linkFinding(link, message, undefined, `link to ${value}`),
        advise: () => adviceOn(link, value, context),
      })
    }
  },
})

function adviceOn(link: CheckedLink, value: string, context: RunContext): Advice {
  const { hops } = link.resolution
  const isPermanent = hops.every(({ status }) => status === 301 || status === 308)
  const holdout = versionBrokenBy(value, link, context)
  const certain = isPermanent && !hops.some(isCatchAll) && !holdout
  const doubt = holdout
    ? `once ${holdout.label}, which needs the old path, no longer includes this partial`
    : isPermanent
      ? 'if that page has what the text promises: the rule sends a whole folder there'
      : 'unless this temporary redirect will be undone'
  const suggestion = certain ? `link to ${value}` : `link to ${value}, ${doubt}`
  return { ...linkFinding(link, '', { value, certain }, suggestion), suggestion }
}

/** A rule that sends many pages to one says that they have gone, not where to. */
function isCatchAll(rule: RedirectRule): boolean {
  const { parameters, template } = parseRule(rule)
  const kept = slotsOf(template).map(({ name }) => name)
  return parameters.some(
    (parameter) =>
      !kept.includes(String(parameter.name)) &&
      (parameter.pattern === anySegment || /\.[*+]/.test(parameter.pattern)),
  )
}
