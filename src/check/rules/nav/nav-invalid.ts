import { defineRule } from '../rule.ts'

export const navInvalid = defineRule({
  id: 'nav-invalid',
  severity: 'error',
  family: 'nav',
  summary: 'A navigation file is not valid JSON, or an entry has the wrong shape.',
  explanation:
    'An entry is `{title, path}`, `{title, routes}`, `{title, href}`, `{heading}` or `{divider: true}`. The rest of the file is still used, and the other checks still run.',
  examples: [
    {
      title: 'A misspelt key',
      given: { 'content/docs/index.mdx': 'Welcome.' },
      wrong: { 'data/docs-nav-data.json': '[\n  { "titel": "Overview", "path": "" }\n]' },
      message: 'unknown key "titel"',
      right: { 'data/docs-nav-data.json': '[\n  { "title": "Overview", "path": "" }\n]' },
    },
  ],
})
