import { startOf } from '../../../base/text/location.ts'
import { defineRule } from '../rule.ts'

export const unusedPartial = defineRule({
  id: 'unused-partial',
  severity: 'warning',
  family: 'content',
  summary: 'No page includes this partial.',
  explanation:
    'Nothing in it is shown or checked, so nobody will notice when it is out of date. Include it, or delete it.',
  examples: [
    {
      title: 'A partial that nothing includes',
      given: { 'content/partials/tls-note.mdx': 'Turn TLS on first.' },
      wrong: { 'content/docs/index.mdx': 'Start the agent.' },
      message: 'no page includes this partial',
      right: { 'content/docs/index.mdx': "@include 'tls-note.mdx'" },
    },
  ],
  checkSite({ site, isShown, factsOf, report }): void {
    for (const { pages, partials, includes } of site.releases) {
      if (!partials.some(isShown)) continue
      const facts = pages.map(factsOf)
      // A page that was not read to its end may well include any of them.
      if (facts.some(({ findings }) => findings.some(({ rule }) => rule === 'unreadable-file'))) continue
      const used = new Set(facts.flatMap((page) => page.partials))
      for (const partial of partials.filter((file) => !used.has(file) && !/\/README\.md$/.test(file))) {
        const target = includes.nameOf(partial)
        report({
          at: startOf(partial),
          target,
          message: 'no page includes this partial',
          suggestion: 'include it, or delete it',
        })
      }
    }
  },
})
