import type { FindingDetails } from '../../../base/finding.ts'
import { misspelt, nearest } from '../../../base/text/nearest.ts'
import { placeholders } from '../../../page/mdx1/tokens.ts'
import { definitionsOf } from '../../../page/tree/links.ts'
import { nodesOfType } from '../../../page/tree/nodes.ts'
import { firstLineLength, proseShowing } from '../prose.ts'
import type { PageContext } from '../rule.ts'
import { defineRule } from '../rule.ts'

export const undefinedReference = defineRule({
  id: 'undefined-reference',
  severity: 'error',
  family: 'links',
  summary: 'A reference link or a footnote has no definition, so it shows as brackets.',
  explanation:
    'A page and its partials share their definitions. Brackets in code are ignored, and so are indexes such as `args[0][1]`.',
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
    {
      title: 'A footnote that was never written',
      wrong: { 'content/docs/index.mdx': 'Tokens are renewed.[^renewal]' },
      message: 'the footnote [^renewal] is not defined',
      right: { 'content/docs/index.mdx': 'Tokens are renewed.[^renewal]\n\n[^renewal]: Once a day.' },
    },
  ],
  checkPage(page): undefined {
    if (page.text.includes('][')) reportUndefinedReferences(page)
    if (page.text.includes('[^')) reportUndefinedFootnotes(page)
  },
})

/** `[text][label]` and `[label][]`, unless they follow a name, as the indexes in `args[0][1]` do. */
const reference =
  /(?<![\p{L}\p{N}_\])\\])\[((?:[^\][\\]|\\.){1,999})\]\[((?:[^\][\\]|\\.){0,999})\](?![[(])/gu
const notLabel = /^(?:\d+|["'].*["']|.*[*+?^$]|[-_.^]*(?:\w-\w[-_./:@]*)+)$/

const changelog = /(?:^|\/)(?:changelog|changes|history)[^/]*$/i

/** `[GH-12][GH-13]` names two issues, and `[docs][fix]` at the start of a changelog's entry gives it two tags. */
function isRunOfTags(text: string, label: string, startsEntry: boolean): boolean {
  return [text, label].every((tag) => (startsEntry ? /^[\w#-]+$/ : /^(?:[A-Z]+-|#)\d+$/).test(tag))
}

/** Reports references that the parser left as text because nothing defines their label. */
function reportUndefinedReferences(page: PageContext): void {
  const runs = proseShowing(/\]\[/, page)
  if (runs.length === 0) return
  const definitions = definitionsOf(page.tree)
  for (const { start, written, plain } of runs) {
    for (const match of plain.matchAll(reference)) {
      const [whole, text = '', given = ''] = match
      const isIndexOrPattern = notLabel.test(given) && (notLabel.test(text) || !/^\d+$/.test(given))
      const labelStart = match.index + (given ? text.length + 3 : 1)
      const label = written
        .slice(labelStart, labelStart + (given || text).length)
        .replace(/\s+/g, ' ')
        .trim()
      // The parser's stand-in for a tag is nothing that a writer could define.
      if (label.search(placeholders) !== -1) continue
      if (isIndexOrPattern || label === '' || label[0] === '^' || definitions.has(label.toLowerCase()))
        continue
      const near = nearest(
        label,
        [...definitions.values()].map((definition) => definition.label ?? definition.identifier),
      )
      if (!near && isRunOfTags(text, given, match.index === 0 && changelog.test(page.page.file))) continue
      page.report({
        at: page.locateOffset(start + match.index, firstLineLength(whole)),
        message: `the link label [${label}] is not defined`,
        target: label,
        ...(definitionInText(label, page) ??
          misspelt(`[${label}]`, near && `[${near}]`, `add a line such as [${label}]: https://…`)),
      })
    }
  }
}

/** A definition directly under a paragraph is a part of that paragraph. */
function definitionInText(
  label: string,
  page: PageContext,
): Pick<FindingDetails, 'related' | 'suggestion'> | undefined {
  for (const { start, written } of proseShowing(/\]:/, page)) {
    const line = [...written.matchAll(/(?<=\n[ \t>]*)\[([^\]\n]+)\]:[ \t]*\S/g)].find(
      ([, name]) => name?.toLowerCase() === label.toLowerCase(),
    )
    if (line)
      return {
        related: page.locateOffset(start + line.index),
        suggestion: 'its definition at {related} is read as text; leave a blank line above that',
      }
  }
  return undefined
}

/** `[^label]`, but not a regular expression's class, such as `[^a-z]` or `[^abc]+`. */
const footnoteMark =
  /(?<![\\^(/|*+])\[\^(?!(?:\w-\w)+[\w-]?\])([\p{L}\p{N}][\p{L}\p{N}_.-]*)\](?![*+{$]|\?\S)/gu

function reportUndefinedFootnotes(page: PageContext): void {
  const labels = nodesOfType(page.tree, 'footnoteDefinition').map((node) => node.label ?? node.identifier)
  for (const { start, plain } of proseShowing(/\[\^/, page)) {
    for (const { 0: whole, 1: label = '', index } of plain.matchAll(footnoteMark)) {
      const standsApart = /\s/.test(plain[index - 1] ?? ' ')
      if (standsApart && labels.length === 0 && !/^\d{1,2}$/.test(label)) continue
      const near = nearest(label, labels)
      page.report({
        at: page.locateOffset(start + index, whole.length),
        message: `the footnote ${whole} is not defined`,
        target: `^${label}`,
        ...misspelt(whole, near && `[^${near}]`, `add a line such as ${whole}: …`),
      })
    }
  }
}
