import type { Parents } from 'mdast'
import { didYouMean, nearest } from '../../../base/nearest.ts'
import { definitionsOf } from '../../../page/tree/links.ts'
import { eachNode, isElement, textOf } from '../../../page/tree/nodes.ts'
import type { PageContext } from '../rule.ts'
import { defineRule } from '../rule.ts'

export const undefinedReference = defineRule({
  id: 'undefined-reference',
  severity: 'error',
  family: 'links',
  summary: 'A reference link has no definition, so it shows as brackets.',
  explanation:
    'A page and its partials share their definitions. Code is not looked at, and neither are indexes such as `args[0][1]`.',
  examples: [
    {
      title: 'A label that is one letter short',
      wrong: {
        'content/docs/index.mdx': 'Set [quotas][quota-doc].\n\n[quota-docs]: https://example.com/quotas',
      },
      message: 'the link label [quota-doc] is not defined',
      right: {
        'content/docs/index.mdx': 'Set [quotas][quota-docs].\n\n[quota-docs]: https://example.com/quotas',
      },
    },
  ],
  checkPage: reportUndefinedReferences,
})

/** `[text][label]` and `[label][]`, unless they follow a name, as the indexes in `args[0][1]` do. */
const reference =
  /(?<![\p{L}\p{N}_\])\\])\[((?:[^\][\\]|\\.){1,999})\]\[((?:[^\][\\]|\\.){0,999})\](?![[(])/gu
const notLabel = /^(?:\d+|["'].*["']|.*[*+?^$]|(?:\w-\w)+[_.-]*)$/

/** Reports references that the parser left as text because nothing defines their label. */
function reportUndefinedReferences({ tree, text: pageText, locateOffset, report }: PageContext): undefined {
  if (!pageText.includes('][')) return
  const definitions = definitionsOf(tree)
  eachNode(tree, (node) => {
    // A parameter's type, `<code>([Meta][]: nil)</code>`, is a tag only so that it can hold a link.
    if (
      isElement(node) &&
      /^(?:code|pre|tt|kbd|script|style)$/.test(node.name ?? '') &&
      !textOf(node).startsWith('(')
    )
      return false
    if (
      !('children' in node) ||
      !node.children.some((child) => child.type === 'text' && child.value.includes(']['))
    )
      return true
    const start = node.children[0]?.position?.start.offset ?? 0
    const written = pageText.slice(start, node.children.at(-1)?.position?.end.offset ?? 0)
    for (const match of withTextOnly(node, written, start).matchAll(reference)) {
      const [whole, text = '', given = ''] = match
      const isIndexOrPattern = notLabel.test(given) && (notLabel.test(text) || !/^\d+$/.test(given))
      const labelStart = match.index + (given ? text.length + 3 : 1)
      const label = written
        .slice(labelStart, labelStart + (given || text).length)
        .replace(/\s+/g, ' ')
        .trim()
      if (isIndexOrPattern || label === '' || definitions.has(label.toLowerCase())) continue
      const near = nearest(
        label,
        [...definitions.values()].map((definition) => definition.label ?? definition.identifier),
      )
      report({
        at: locateOffset(start + match.index, whole.includes('\n') ? whole.indexOf('\n') : whole.length),
        message: `the link label [${label}] is not defined`,
        target: label,
        suggestion: didYouMean(near && `[${near}]`) ?? `add a line such as [${label}]: https://…`,
      })
    }
    return true
  })
}

/** Blanks out code, links and the like, whose brackets are not this text's own. */
function withTextOnly(parent: Parents, written: string, start: number): string {
  let masked = written
  for (const child of parent.children) {
    if (child.type === 'text' || !child.position) continue
    const from = (child.position.start.offset ?? 0) - start
    const last = isElement(child) ? child.children.at(-1) : undefined
    const to = ((last ?? child).position?.end.offset ?? 0) - start
    if (from >= 0 && to > from) masked = masked.slice(0, from) + '·'.repeat(to - from) + masked.slice(to)
  }
  return masked
}
