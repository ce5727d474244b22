import type { Nodes } from 'mdast'
import { nodesOfType } from '../../../page/tree/nodes.ts'
import { proseShowing } from '../prose.ts'
import { defineRule } from '../rule.ts'

const message = 'a merge conflict was left unresolved'
const suggestion = 'keep the right text, and remove the lines that start with <<<<<<<, ======= and >>>>>>>'

export const mergeConflict = defineRule({
  id: 'merge-conflict',
  severity: 'error',
  family: 'content',
  summary: 'A page holds the markers of a merge conflict.',
  explanation: 'Markers in a code block are not reported, since a page about git may show them on purpose.',
  examples: [
    {
      title: 'Both sides were committed',
      wrong: {
        'content/docs/index.mdx': '<<<<<<< ours\nWait a minute.\n=======\nWait an hour.\n>>>>>>> theirs',
      },
      message,
      right: { 'content/docs/index.mdx': 'Wait an hour.' },
    },
  ],
  checkPage(page): undefined {
    const openers = proseShowing(/<{7}/, page).flatMap(({ start, plain }) =>
      [...plain.matchAll(/(?<=^[ \t>|]*)<{7}(?= |$)/gm)]
        .filter(({ index }) => page.text[start + index - 1] !== '\\')
        .map(({ index }) => page.locateOffset(start + index, 7)),
    )
    const closers =
      openers.length > 0
        ? []
        : nodesOfType(page.tree, 'blockquote').filter((node) => quoteDepthOf(node) === 7)
    for (const at of [...openers, ...closers.map(page.locate)]) page.report({ at, message, suggestion })
  },
})

/** A `>>>>>>>` that was left behind reads as seven quotes, each with nothing but the next in it. */
function quoteDepthOf(node: Nodes | undefined): number {
  return node?.type === 'blockquote' && node.children.length <= 1 ? 1 + quoteDepthOf(node.children[0]) : 0
}
