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
  async checkRelease({
    release,
    pages: checked,
    partials,
    reader,
    factsOf,
    loadFacts,
    report,
  }): Promise<void> {
    const { pages, includes } = release
    const unused = new Set(partials().filter((file) => !/\/README\.md$/.test(file)))
    // Each of these lists takes more parsing than the one before.
    for (const readersOf of [() => checked, () => reader.including(pages, unused, true), () => pages]) {
      if (unused.size === 0) return
      const readers = readersOf()
      await loadFacts(readers)
      for (const page of readers) for (const file of factsOf(page).partials) unused.delete(file)
    }
    // A page that was not read to its end may well include any of them.
    if (pages.some((page) => factsOf(page).findings.some(({ rule }) => rule === 'unreadable-file'))) return
    for (const partial of unused)
      report({
        at: startOf(partial),
        target: includes.nameOf(partial),
        message: 'no page includes this partial',
        suggestion: 'include it, or delete it',
      })
  },
})
