import { defineRule } from '../rule.ts'
import { reportVerdicts } from './verdicts.ts'

export const externalUnverified = defineRule({
  id: 'external-unverified',
  severity: 'warning',
  family: 'external',
  summary: 'A link to another site could not be shown to work, or to be dead.',
  explanation: `The host blocked the request, limited it, timed out or had a finding of its own. The message says which.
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
  checkSite: reportVerdicts('external-unverified'),
})
