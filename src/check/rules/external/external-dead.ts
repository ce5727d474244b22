import { defineRule } from '../rule.ts'
import { reportsVerdicts } from './verdicts.ts'

export const externalDead = defineRule({
  id: 'external-dead',
  severity: 'error',
  family: 'external',
  summary: 'A link to another site leads nowhere.',
  explanation: `The server answered a GET with 404 or 410, the host does not exist, or its certificate is one that browsers refuse.
Nothing else counts as dead: any other failure is reported as \`external-unverified\`.

Link to the page's new home or to an archived copy, or remove the link. This rule runs only with \`--external\`.`,
  examples: [
    {
      title: 'A page that was taken down',
      wrong: { 'content/docs/index.mdx': 'Read the [release notes]({{host}}/withdrawn).\n' },
      message: '{{host}}/withdrawn is dead: 404 Not Found',
      right: { 'content/docs/index.mdx': 'Read the [release notes]({{host}}/guide).\n' },
    },
  ],
  ...reportsVerdicts('external-dead'),
})
