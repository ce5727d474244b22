import type { FootnoteDefinition, Parents } from 'mdast'
import { eachNode, nodesOfType } from '../../../page/tree/nodes.ts'
import { defineRule } from '../rule.ts'

export const unusedFootnote = defineRule({
  id: 'unused-footnote',
  severity: 'warning',
  family: 'content',
  summary: 'A footnote is never shown, because nothing refers to it or its label is taken.',
  explanation: 'A page lists only the footnotes that its text refers to, and only the first of each label.',
  examples: [
    {
      title: 'A footnote with no mark',
      wrong: { 'content/docs/index.mdx': 'Tokens are renewed.\n\n[^renewal]: Once a day.' },
      message: 'nothing refers to the footnote [^renewal], so it is left out',
      right: { 'content/docs/index.mdx': 'Tokens are renewed.[^renewal]\n\n[^renewal]: Once a day.' },
    },
  ],
  checkPage({ tree, text, page, locate, report }): undefined {
    if (!text.includes('[^')) return
    const definitions = nodesOfType(tree, 'footnoteDefinition')
    const used = shownFootnotes(tree, definitions)
    const defined = new Set<string>()
    for (const node of definitions) {
      const at = locate(node)
      const mark = `[^${node.label ?? node.identifier}]`
      const isRepeat = defined.has(node.identifier)
      defined.add(node.identifier)
      // A partial may hold footnotes for several pages, or be included twice.
      if (at.file !== page.file || (used.has(node.identifier) && !isRepeat)) continue
      report({
        at,
        target: mark,
        message: isRepeat
          ? `the footnote ${mark} is already defined, so this one is left out`
          : `nothing refers to the footnote ${mark}, so it is left out`,
        suggestion: isRepeat ? 'give it a label of its own' : `write ${mark} where it applies, or remove it`,
      })
    }
  },
})

/** A mark inside a footnote counts only when that footnote is shown itself. */
function shownFootnotes(tree: Parents, definitions: FootnoteDefinition[]): Set<string> {
  const shown = new Set<string>()
  const addMarksIn = (parent: Parents): void =>
    eachNode(parent, (node) => {
      if (node.type === 'footnoteReference') shown.add(node.identifier)
      return node.type !== 'footnoteDefinition'
    })
  addMarksIn(tree)
  const firsts = new Map(definitions.toReversed().map((node) => [node.identifier, node]))
  for (const identifier of shown) {
    const definition = firsts.get(identifier)
    if (definition) addMarksIn(definition)
  }
  return shown
}
