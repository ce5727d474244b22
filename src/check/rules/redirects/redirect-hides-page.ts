import { plural } from '../../../base/terminal.ts'
import { followRedirects } from '../../../formats/redirects/matcher.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import type { Page, Site } from '../../../site/model/model.ts'
import { defineRule } from '../rule.ts'
import { installPage, redirectsFile } from './example-files.ts'
import { ruleBaseOf } from './redirect-graph.ts'

export const redirectHidesPage = defineRule({
  id: 'redirect-hides-page',
  severity: 'error',
  family: 'redirects',
  summary: "A redirect's source is the address of a page, which readers then cannot reach.",
  explanation:
    'When a redirect and a page have the same address, the redirect wins. Remove or narrow the rule if the page is wanted, and delete the page if ' +
    'it is not. On a host with no rules of its own the page is still served, so hosts disagree until this is fixed.',
  examples: [
    {
      title: 'A new page at a redirected address',
      given: { ...installPage, 'content/docs/setup.mdx': 'Set it up.\n' },
      wrong: redirectsFile(['/docs/setup', '/docs/install']),
      message: 'the redirect from /docs/setup hides the page content/docs/setup.mdx',
      right: redirectsFile(),
    },
  ],
  checkSite({ site, redirectGraph, report }): void {
    const { matcher } = redirectGraph()
    const hidden = new Map<RedirectRule, Page[]>()
    for (const page of site.pages) {
      const journeys = addressesOf(page, site).map((url) => followRedirects(matcher, url))
      // A loop is reported as one.
      const rule = journeys.find(({ hops, loops }) => hops.length > 0 && !loops)?.hops[0]
      if (rule) hidden.set(rule, [...(hidden.get(rule) ?? []), page])
    }
    for (const [{ sourceAt, written }, pages] of hidden) {
      const others = pages.length > 1 ? ` and ${plural(pages.length - 1, 'other')}` : ''
      report({
        at: sourceAt,
        target: written.source,
        message: `the redirect from ${written.source} hides the page ${pages[0]?.file}${others}`,
        suggestion: 'remove or narrow the rule, or delete the page',
      })
    }
  },
})

/** In the layout that has `redirects.txt`, a page is also known by its `.html` address. */
function addressesOf({ route, isIndex }: Page, site: Site): string[] {
  const url = ruleBaseOf(site) + route
  return site.latest.redirectsFile?.endsWith('.txt') ? [url, `${url}${isIndex ? '/index' : ''}.html`] : [url]
}
