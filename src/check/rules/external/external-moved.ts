import { defineRule } from '../rule.ts'
import { reportsVerdicts } from './verdicts.ts'

export const externalMoved = defineRule({
  id: 'external-moved',
  severity: 'warning',
  family: 'external',
  summary: 'A link to another site is permanently redirected.',
  explanation: `The link works for as long as that site keeps its 301 or 308. \`--fix\` writes the new URL and keeps the fragment.
A temporary redirect is not reported.

A deep page that redirects to a home page is probably gone, so that is never offered as a fix. Nor is a move from \`https\` to \`http\`.
This rule runs only with \`--external\`.`,
  examples: [
    {
      title: 'A page that was renamed',
      wrong: { 'content/docs/index.mdx': 'Follow the [steps]({{host}}/old-guide#install).\n' },
      message: '{{host}}/old-guide#install has moved to {{host}}/guide#install',
      right: { 'content/docs/index.mdx': 'Follow the [steps]({{host}}/guide#install).\n' },
    },
    {
      title: 'A page that now leads to the home page',
      wrong: { 'content/docs/index.mdx': 'Read the [announcement]({{host}}/blog/launch).\n' },
      message: '{{host}}/blog/launch is probably gone: it redirects to the home page, {{host}}/',
      right: { 'content/docs/index.mdx': 'Read the [guide]({{host}}/guide).\n' },
    },
  ],
  ...reportsVerdicts('external-moved'),
})
