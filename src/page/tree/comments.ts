import type { Definition, Nodes, Parents, Root, RootContent } from 'mdast'
import { matchAt } from '../../base/text/strings.ts'
import { literalSpans } from '../../formats/markdown/spans.ts'
import type { Suppression } from './facts.ts'
import { definitionsOf } from './links.ts'
import { eachNode, setChildren } from './nodes.ts'
import type { ParseContext } from './parse-context.ts'

type Lines = Suppression['covers'][number]

const directive = /^\s*\/\*\s*plumbdoc-ignore(-file)?(?![\w-])([^:]*?)(?::[\s\S]*)?\*\/\s*$/

function isComment(
  node: RootContent,
): node is Extract<RootContent, { type: 'mdxFlowExpression' | 'mdxTextExpression' }> {
  if (node.type !== 'mdxFlowExpression' && node.type !== 'mdxTextExpression') return false
  return !node.data?.estree || node.data.estree.body.length === 0
}

/** Takes the comments out of a page, and returns the suppressions among them. */
export function removeComments(tree: Root, context: ParseContext): Suppression[] {
  const suppressions: Suppression[] = []
  const holders = new Set<Parents>()
  let definitions: Map<string, Definition> | undefined
  eachNode(tree, (node, parent, index) => {
    if (!isComment(node)) return
    holders.add(parent)
    const [whole, wholeFile, rules = ''] = directive.exec(node.value) ?? []
    if (whole === undefined) return
    const at = context.locate(node)
    const covered = node.type === 'mdxTextExpression' ? parent : nextBlock(parent.children, index)
    definitions ??= definitionsOf(tree)
    const everyLine = { file: at.file, firstLine: 1, lastLine: Number.MAX_SAFE_INTEGER }
    const covers = wholeFile ? [everyLine] : covered ? coverage(covered, definitions, context) : []
    suppressions.push({ rules: rules.split(/[\s,]+/).filter(Boolean), at, covers })
  })
  for (const holder of holders)
    setChildren(
      holder,
      holder.children.filter((child) => !isComment(child)),
    )
  return suppressions
}

/** Markdown text without its HTML and MDX comments. One that has its lines to itself takes them along. */
export function withoutComments(markdown: string): string {
  if (!/<!--|\/\*|\[(?:\/\/|comment)\]:/.test(markdown)) return markdown
  const lines: string[] = []
  let line = ''
  let from = 0
  for (const { kind, start, end } of literalSpans(markdown)) {
    if (kind !== 'comment') continue
    const before = markdown.slice(from, start)
    const lineStart = before.lastIndexOf('\n') + 1
    if (lineStart > 0) lines.push(line + before.slice(0, lineStart))
    line = (lineStart > 0 ? '' : line) + before.slice(lineStart)
    const rest = /^[ \t>]*$/.test(line) ? matchAt(/[ \t]*(?:\r?\n|$)/y, markdown, end) : null
    from = end + (rest?.[0].length ?? 0)
    // A comment parts the paragraphs that it touches, so it leaves a blank line between them.
    if (
      rest &&
      /[^\s>][ \t]*\r?\n$/.test(lines.at(-1)?.slice(-80) ?? '') &&
      matchAt(/[ \t>]*[^\s>|<]/y, markdown, from)
    )
      lines.push(line.trimEnd() + rest[0].replace(/^[ \t]+/, ''))
    if (rest) line = ''
  }
  return lines.join('') + line + markdown.slice(from)
}

/** An include leaves an empty comment in its place, and that counts as a block. */
function nextBlock(siblings: RootContent[], index: number): RootContent | undefined {
  return siblings.find(
    (node, other) => other > index && (!isComment(node) || (node.value === '' && !node.data?.separator)),
  )
}

/** A reference is reported at its definition, so a block's definitions are covered with it. */
function coverage(block: Nodes, definitions: Map<string, Definition>, context: ParseContext): Lines[] {
  const covered = new Set([block])
  if ('children' in block) {
    eachNode(block, (node) => {
      if (node.type === 'linkReference' || node.type === 'imageReference')
        covered.add(definitions.get(node.identifier) ?? block)
    })
  }
  return [...covered].map((node) => {
    const { file, line } = context.locate(node)
    return { file, firstLine: line, lastLine: lastLineOf(node, file, context) }
  })
}

function lastLineOf(node: Nodes, file: string, context: ParseContext): number {
  if (node.data?.at?.file === file && node.data.lastLine) return node.data.lastLine
  const end = context.locateOffset((node.position?.end.offset ?? 1) - 1)
  if (!('children' in node) || node.children.length === 0) return end.file === file ? end.line : 0
  const ends = node.children.map((child) => lastLineOf(child, file, context))
  return ends.reduce((a, b) => Math.max(a, b), node.type === 'paragraph' && end.file === file ? end.line : 0)
}
