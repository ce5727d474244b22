import { defineRule } from '../rule.ts'

const config = `const noTodo = () => (tree, file) => {
  for (const node of tree.children)
    if (node.children?.[0]?.value?.startsWith('TODO')) file.message('finish this', node, 'house:no-todo')
}

export default { remarkPlugins: [noTodo] }
`

export const pluginMessage = defineRule({
  id: 'plugin-message',
  severity: 'warning',
  family: 'content',
  summary: "One of the site's remark plugins reports a problem in a page.",
  explanation:
    'Whatever a plugin reports with `file.message()` is a finding at that place, followed by the name that the plugin gives its rule.',
  examples: [
    {
      title: 'A house rule',
      given: { 'plumbdoc.config.mjs': config },
      wrong: { 'content/docs/index.mdx': 'TODO: list the ports.' },
      message: 'finish this (house:no-todo)',
      right: { 'content/docs/index.mdx': 'The agent listens on port 4646.' },
    },
  ],
})
