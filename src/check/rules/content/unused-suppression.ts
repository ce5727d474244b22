import { misspelt, nearest } from '../../../base/text/nearest.ts'
import { defineRule } from '../rule.ts'

export const unusedSuppression = defineRule({
  id: 'unused-suppression',
  severity: 'warning',
  family: 'content',
  summary: 'A `plumbdoc-ignore` comment silences nothing.',
  explanation:
    'The mistake was fixed, or the comment names the wrong rule. Remove the comment, because it would hide the next mistake in that place.',
  examples: [
    {
      title: 'A comment that no longer hides a finding',
      wrong: {
        'content/docs/index.mdx':
          '<!-- plumbdoc-ignore broken-link: not published yet -->\n\nGo [home](/docs).',
      },
      message: 'this comment silences no broken-link finding',
      right: { 'content/docs/index.mdx': 'Go [home](/docs).' },
    },
  ],
  checkSuppressions({ suppressions, silenced, ran, known, report }): void {
    const form = 'write plumbdoc-ignore RULE: reason'
    for (const suppression of suppressions) {
      const { at, rules } = suppression
      if (rules.length === 0) report({ at, message: 'this comment names no rule', suggestion: form })
      for (const id of rules) {
        if (!known.includes(id))
          report({
            at,
            target: id,
            message: `there is no rule ${id}`,
            ...misspelt(id, nearest(id, known), form),
          })
        // A comment for a rule that did not run is left in peace.
        else if (ran.has(id) && id !== 'unused-suppression' && !silenced(suppression, id))
          report({
            at,
            target: id,
            message: `this comment silences no ${id} finding`,
            suggestion: 'remove it',
          })
      }
    }
  },
})
