import type { Nodes, RootContent } from 'mdast'
import { startOf } from '../../../base/text/location.ts'
import { componentSpecs } from '../../../page/tree/component-props.ts'
import { isElement, nodesOf } from '../../../page/tree/nodes.ts'
import { literalProps } from '../../../page/tree/props.ts'
import { defineRule } from '../rule.ts'

export const pageTitle = defineRule({
  id: 'page-title',
  severity: 'warning',
  family: 'content',
  summary: 'A page does not have exactly one H1, at its top.',
  explanation:
    'The H1 names the page for readers, for search and for assistive technology. Use `##` and below for its sections.',
  examples: [
    {
      title: 'A second H1',
      wrong: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\n# Install\n\n# Upgrade',
      },
      message: 'the page has a second H1',
      right: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\n# Install\n\n## Upgrade',
      },
    },
    {
      title: 'Text before the H1',
      wrong: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\nRead this first.\n\n# Install',
      },
      message: 'the H1 is not at the top of the page',
      right: {
        'content/docs/index.mdx':
          '---\npage_title: Install\ndescription: How to install the agent.\n---\n\n# Install\n\nRead this first.',
      },
    },
  ],
  checkPage({ tree, text, page, facts, locate, report }): undefined {
    if (facts.findings.some(({ fatal }) => fatal)) return
    const [first, ...others] = nodesOf(tree).filter(isTitle)
    const top = tree.children.find(isShown)
    if (!first) {
      const at = top && locate(top).file === page.file ? locate(top) : startOf(page.file)
      report({ at, message: 'the page has no H1', suggestion: `start it with "# ${facts.title}"` })
    } else if (first !== top) {
      report({
        at: locate(first),
        message: 'the H1 is not at the top of the page',
        suggestion: 'move it above the other content',
      })
    }
    // The middle marker of a merge conflict underlines the text above it, and has a finding of its own.
    if (others.length > 0 && /<{7} [\s\S]*?^[ \t>]*={7}$/m.test(text)) return
    for (const other of others)
      report({ at: locate(other), message: 'the page has a second H1', suggestion: 'make it an H2, with ##' })
  },
})

function isTitle(node: Nodes): boolean {
  if (!isElement(node)) return node.type === 'heading' && node.depth === 1
  return componentSpecs[node.name ?? '']?.startsPage === true && 'title' in literalProps(node)
}

function isShown(node: RootContent): boolean {
  if (node.type === 'paragraph') return node.children.some(isShown)
  if (node.type === 'text') return node.value.trim() !== ''
  if (isElement(node))
    return node.name !== 'BadgesHeader' && !(node.name === 'a' && node.children.length === 0)
  return node.type !== 'definition' && node.type !== 'mdxjsEsm'
}
