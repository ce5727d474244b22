import { defineRule } from '../rule.ts'

const page = (more: string): string =>
  `---\npage_title: Plans\ndescription: What comes next.\n${more}---\n\n# Plans`

export const draftPublished = defineRule({
  id: 'draft-published',
  severity: 'warning',
  family: 'nav',
  summary: 'A page calls itself a draft, but is published like any other.',
  explanation:
    'Only Docusaurus and Starlight sites leave such pages out. Elsewhere `draft: true` and `published: false` have no effect, so keep the page out of the site until it is ready. To publish a page without listing it, give its navigation entry `"hidden": true`.',
  examples: [
    {
      title: 'A page that is not ready',
      wrong: { 'content/docs/index.mdx': page('draft: true\n') },
      message: '"draft: true" has no effect here, so the page is published',
      right: { 'content/docs/index.mdx': page('') },
    },
  ],
  checkPage({ frontMatter, report }): undefined {
    for (const [key, value] of Object.entries({ draft: 'true', published: 'false' })) {
      if (String(frontMatter?.fields?.[key]).toLowerCase() !== value || !frontMatter) continue
      report({
        at: frontMatter.locate(key),
        target: key,
        message: `"${key}: ${value}" has no effect here, so the page is published`,
        suggestion: 'move the draft out of the site, or remove this line',
      })
    }
  },
})
