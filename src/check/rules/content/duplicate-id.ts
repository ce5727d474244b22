import type { RootContent } from 'mdast'
import type { Location } from '../../../base/text/location.ts'
import { writtenIdsOf } from '../../../page/tree/anchors.ts'
import { isElement, nodesOf } from '../../../page/tree/nodes.ts'
import { defineRule } from '../rule.ts'

export const duplicateId = defineRule({
  id: 'duplicate-id',
  severity: 'warning',
  family: 'content',
  summary: 'An id that a writer chose is already used on the page.',
  explanation:
    'A link to it reaches only the first place. This covers `{#id}`, `((#alias))`, `id` and `<a name>`. Two headings with the same text are fine, because the second gets a numbered anchor.',
  examples: [
    {
      title: 'Two headings with one id',
      wrong: { 'content/docs/index.mdx': '## Servers {#ports}\n\nUse 4647.\n\n## Clients {#ports}' },
      message: 'the id #ports is already used on this page',
      right: { 'content/docs/index.mdx': '## Servers {#ports}\n\nUse 4647.\n\n## Clients {#client-ports}' },
    },
  ],
  checkPage({ tree, locate, report }): undefined {
    const nodes = nodesOf(tree)
    const chosen = new Set<string>()
    for (const node of nodes) for (const id of chosenIdsOf(node)) chosen.add(id)
    if (chosen.size === 0) return
    const owners = new Map<string, RootContent>()
    let hasToldOfName = false
    for (const node of nodes) {
      if (!node.data?.anchors && !node.data?.chosenIds && !isElement(node)) continue
      for (const id of new Set([...(node.data?.anchors ?? []), ...chosenIdsOf(node)])) {
        const owner = owners.get(id)
        if (!owner && chosen.has(id)) owners.set(id, node)
        if (!owner) continue
        const [first, at] = [locate(owner), locate(node)]
        if (isSamePlace(first, at, isElement(owner) !== isElement(node))) continue
        // Generators repeat a short name beside each unique id, which is one cause.
        const isSpareName = isElement(node) && writtenIdsOf(node).indexOf(id) > 0
        if (isSpareName && hasToldOfName) continue
        hasToldOfName ||= isSpareName
        report({
          at,
          target: `#${id}`,
          message: `the id #${id} is already used on this page`,
          related: first,
          suggestion: 'links to it lead to {related}; give one of the two another id',
        })
      }
    }
  },
})

function chosenIdsOf(node: RootContent): string[] {
  return isElement(node) ? writtenIdsOf(node) : (node.data?.chosenIds ?? [])
}

/** A tag beside a heading often repeats its id, and a partial may be included twice. Neither misleads a link. */
function isSamePlace(a: Location, b: Location, isTagAndHeading: boolean): boolean {
  return a.file === b.file && Math.abs(a.line - b.line) <= (isTagAndHeading ? 2 : 0)
}
