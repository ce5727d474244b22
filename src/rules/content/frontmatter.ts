import { defineRule } from '../rule.ts'

export const frontmatter = defineRule({
  id: 'frontmatter',
  severity: 'error',
  family: 'content',
  summary: 'Front matter is missing, is not valid YAML, or lacks a title or description.',
  explanation:
    'Every page needs `page_title` (or `title`) and `description`, except in a bare folder of Markdown. A page whose front matter cannot be parsed is not built.',
  examples: [
    {
      title: 'No description',
      wrong: { 'content/docs/index.mdx': '---\npage_title: Install\n---\n\n# Install' },
      message: 'the front matter has no description',
      right: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\n# Install',
      },
    },
  ],
})
