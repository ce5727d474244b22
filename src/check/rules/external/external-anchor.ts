import { defineRule } from '../rule.ts'
import { reportsVerdicts } from './verdicts.ts'

export const externalAnchor = defineRule({
  id: 'external-anchor',
  severity: 'warning',
  family: 'external',
  summary: "A link's anchor does not exist on the other site's page.",
  explanation: `The page opens, but at its top. Use the section's current id, or drop the fragment.

Fragments that a script or a viewer reads are not reported: \`#/route\`, \`#:~:text=\`, \`#page=3\` and \`#L10\`. Nor is any fragment of a
file that is not HTML, or of a page that is empty until its scripts run. This rule runs only with \`--external\`.`,
  examples: [
    {
      title: 'A misspelled section',
      wrong: { 'content/docs/index.mdx': 'Follow the [steps]({{host}}/guide#instal).\n' },
      message: '{{host}}/guide has no anchor #instal',
      right: { 'content/docs/index.mdx': 'Follow the [steps]({{host}}/guide#install).\n' },
    },
  ],
  ...reportsVerdicts('external-anchor'),
})
