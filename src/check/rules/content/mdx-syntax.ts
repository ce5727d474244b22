import { defineRule } from '../rule.ts'

export const mdxSyntax = defineRule({
  id: 'mdx-syntax',
  severity: 'error',
  family: 'content',
  summary: "A page is not valid MDX 3, so its platform's own build stops at it.",
  explanation:
    'In MDX 3, `<` starts a tag and `{` starts JavaScript, and every tag must be closed. Write `\\<` or `\\{` for the character itself, or put the text in backticks. The rule applies where the platform compiles pages as MDX 3, as Docusaurus 3 does. plumbdoc still builds the page.',
  examples: [
    {
      title: 'A placeholder in braces',
      given: { 'docusaurus.config.js': "export default { presets: ['classic'] }" },
      wrong: { 'docs/logs.md': 'Logs go to /var/{tenant}/log.' },
      message: '{tenant} is read as JavaScript, and nothing defines tenant',
      right: { 'docs/logs.md': 'Logs go to `/var/{tenant}/log`.' },
    },
  ],
})
