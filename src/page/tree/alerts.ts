import type { Blockquote, Paragraph, Root } from 'mdast'
import type {} from 'mdast-util-to-hast'
import { withoutCode } from '../../formats/markdown/spans.ts'
import { eachNode } from './nodes.ts'
import type { ParseContext } from './parse-context.ts'

const sigils: Record<string, string> = { '-': 'info', '=': 'success', '~': 'warning', '!': 'danger' }
const githubKinds: Record<string, string> = {
  note: 'info',
  tip: 'success',
  important: 'info',
  warning: 'warning',
  caution: 'danger',
}

/** Marks GitHub's `> [!NOTE]` quotes with a `data-alert`. */
export function markQuoteAlerts(tree: Root): void {
  eachNode(tree, (node) => {
    if (node.type === 'blockquote') markGithubAlert(node)
    return node.type !== 'paragraph'
  })
}

/** The same, and makes such quotes of `~> …` paragraphs too. */
export function markAlerts(tree: Root, context: ParseContext): void {
  eachNode(tree, (node, parent, index) => {
    if (node.type === 'blockquote') markGithubAlert(node)
    if (node.type !== 'paragraph') return true
    reportTouchingMarks(node, context)
    const sigil = takePrefix(node, /^([-=~!])>\s+/)
    if (sigil !== undefined) {
      const data = { hProperties: { dataAlert: sigils[sigil] } }
      parent.children[index] = { type: 'blockquote', children: [node], position: node.position, data }
    }
    return false
  })
}

/** A wrapped line may start with an arrow or a version constraint, so an alert is known by its bold or capital start. */
const touchingMark =
  /(?<=\n)([ \t]*)([~!]>(?= +(?:\*\*|__|[A-Z]))|[-=]>(?= +(?:\*\*|__)?(?:Note|NOTE|Tip|TIP)\b))/g

function reportTouchingMarks({ children, position }: Paragraph, context: ParseContext): void {
  if (!children.some((child) => child.type === 'text' && /(?:^|\n)[ \t]*[-=~!]> /.test(child.value))) return
  const start = position?.start.offset ?? 0
  const text = context.parsed.text.slice(start, position?.end.offset ?? 0)
  for (const { 1: indent = '', 2: mark = '', index } of withoutCode(text).matchAll(touchingMark)) {
    const at = context.locateOffset(start + index + indent.length, mark.length)
    context.findings.push({
      rule: 'alert-syntax',
      at,
      message: `${mark} shows as text, because it follows other text without a blank line`,
      suggestion: 'leave a blank line above it',
      ...(indent === '' && { fix: { at, from: mark, to: `\n${mark}` } }),
    })
  }
}

function markGithubAlert(quote: Blockquote): void {
  const [first] = quote.children
  if (first?.type !== 'paragraph') return
  const kind = takePrefix(first, /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i)?.toLowerCase()
  if (kind === undefined) return
  if (first.children[0]?.type === 'break') first.children.shift()
  if (first.children.length === 0) quote.children.shift()
  quote.data = {
    hProperties: { dataAlert: githubKinds[kind], title: kind.charAt(0).toUpperCase() + kind.slice(1) },
  }
}

/** Removes the pattern from a paragraph's start, and returns its first group. */
function takePrefix(paragraph: Paragraph, pattern: RegExp): string | undefined {
  const [first] = paragraph.children
  const match = first?.type === 'text' ? pattern.exec(first.value) : null
  if (first?.type !== 'text' || !match) return undefined
  first.value = first.value.slice(match[0].length)
  if (first.value === '') paragraph.children.shift()
  return match[1]
}
