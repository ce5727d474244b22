import { defineRule } from '../rule.ts'
import { reportsVerdicts } from './verdicts.ts'

export const externalUnverified = defineRule({
  id: 'external-unverified',
  severity: 'warning',
  family: 'external',
  summary: 'plumbdoc could not tell whether a link to another site works.',
  explanation: `The host blocked the request, limited it, timed out or had an error of its own. The message says which.
plumbdoc never tries to get round a block.

Open the link yourself. If the host always refuses programs, accept its status, give it a header or exclude it in the
[\`external\` config](/docs/external-links#configuration).`,
  examples: [
    {
      title: 'A page for members only',
      wrong: { 'content/docs/index.mdx': 'See the [roadmap]({{host}}/members).\n' },
      message: '{{host}}/members could not be verified: blocked (403 Forbidden)',
      right: { 'plumbdoc.config.json': '{ "external": { "exclude": ["{{host}}/members"] } }\n' },
    },
  ],
  ...reportsVerdicts('external-unverified'),
})
