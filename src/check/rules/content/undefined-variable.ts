import { defineRule } from '../rule.ts'

export const undefinedVariable = defineRule({
  id: 'undefined-variable',
  severity: 'error',
  family: 'content',
  summary: 'A page uses a variable that the config does not define.',
  explanation:
    'Readers would see the braces and the name. Correct the name, or add it to `variables`. To show such a placeholder as it is, put a backslash before it. A site whose config has no `variables` never gets this finding.',
  examples: [
    {
      title: 'A misspelt name',
      given: { 'plumbdoc.config.json': '{ "variables": { "version": "1.4.2" } }' },
      wrong: { 'content/docs/index.mdx': 'Download release {{site.verison}}.' },
      message: 'there is no variable verison',
      right: { 'content/docs/index.mdx': 'Download release {{site.version}}.' },
    },
  ],
})
