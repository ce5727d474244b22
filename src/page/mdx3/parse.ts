import type { Code, Root } from 'mdast'
import { unified } from 'unified'
import { messageOf } from '../../base/errors.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { scanFile } from '../mdx1/blocks.ts'
import { endOfLine } from '../mdx1/cursor.ts'
import { Writer } from '../mdx1/writer.ts'
import { expandIncludes } from '../tree/expand.ts'
import { type Element, eachNode, isElement } from '../tree/nodes.ts'
import { type ParseContext, tooDeep, UnusablePage } from '../tree/parse-context.ts'
import { namedAttributes } from '../tree/props.ts'
import { widenTable } from '../tree/tables.ts'

export type Mdx3Parser = (context: ParseContext, source: SourceFile, bodyStart: number) => Root

export async function createMdx3Parser(): Promise<Mdx3Parser> {
  const [core, gfm, mdx] = await Promise.all([
    import('remark-parse'),
    import('remark-gfm'),
    import('remark-mdx'),
  ])
  const processor = unified()
    .use(core.default)
    .use(gfm.default, { singleTilde: false })
    .use(mdx.default)
    .freeze()
  return (context, source, bodyStart) =>
    parseMdx3(context, source, bodyStart, (text) => processor.parse(text))
}

/** `{#id}` is no JavaScript, so its braces hide as private characters while the page is parsed. */
const headingId = /^([ \t>]*#{1,6} .*)\{(#[^\s{}]+)\}(?=[ \t]*$)/gm
const hiddenId = /\uE000(#[^\s{}]+)\uE001/g
const rulesOfBothDialects = new Set([
  'missing-include',
  'include-cycle',
  'unreadable-file',
  'unclosed-fence',
  'undefined-variable',
])

function parseMdx3(
  context: ParseContext,
  source: SourceFile,
  bodyStart: number,
  parse: (text: string) => Root,
): Root {
  findIncludes(context, source, bodyStart)
  context.parsed = expandIncludes(source, bodyStart, context.includes, context)
  let tree: Root
  try {
    tree = parse(context.parsed.text.replace(headingId, '$1\uE000$2\uE001'))
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source.locate(bodyStart)) : syntaxFailure(context, error)
  }
  eachNode(tree, (node) => {
    const last = node.type === 'heading' ? node.children.at(-1) : node
    if (last?.type === 'text' || last?.type === 'code') last.value = last.value.replace(hiddenId, '{$1}')
    if (node.type === 'code') node.data = { locate: codeLocator(context, node) }
    if (node.type === 'table') widenTable(node)
    if (isElement(node)) placeAttributes(context, node)
  })
  return tree
}

/** The MDX 1 scanner knows an include from a line of code or a comment. Its other opinions do not apply. */
function findIncludes(context: ParseContext, source: SourceFile, bodyStart: number): void {
  try {
    scanFile(new Writer(context, source), source, bodyStart)
  } finally {
    context.findings.push(
      ...context.findings
        .splice(0)
        .filter(({ rule }) => rulesOfBothDialects.has(rule) || rule === 'frontmatter'),
    )
  }
}

function syntaxFailure(context: ParseContext, error: unknown): UnusablePage {
  const { line, column } = error as { line?: number; column?: number }
  const written = /\((\d+):(\d+)-\d+:\d+\)/.exec(messageOf(error))
  const lines = context.parsed.text.split('\n').slice(0, Number(written?.[1] ?? line ?? 1) - 1)
  const offset = lines.reduce((sum, { length }) => sum + length + 1, Number(written?.[2] ?? column ?? 1) - 1)
  const reason = messageOf(error).replace(/ \(\d+:\d+(?:-\d+:\d+)?\)/g, '')
  return new UnusablePage({
    rule: /closing tag/i.test(reason) ? 'unclosed-tag' : 'unreadable-file',
    at: context.locateOffset(offset),
    message: `the page is not valid MDX 3: ${reason}`,
    suggestion: 'in MDX 3, write a literal { or < as \\{ or \\<, and close every tag',
    fatal: true,
  })
}

function codeLocator(context: ParseContext, { value, position }: Code): (offset: number) => Location {
  return (offset) => {
    const { text } = context.parsed
    let lineEnd = endOfLine(text, position?.start.offset ?? 0)
    for (let line = value.slice(0, offset).split('\n').length; line > 0; line--)
      lineEnd = endOfLine(text, lineEnd + 1)
    // Indentation is stripped from a line's start, so count back from its end.
    return context.locateOffset(lineEnd - (endOfLine(value, offset) - offset))
  }
}

function placeAttributes(context: ParseContext, element: Element): void {
  const [closer, end = 0] = [`</${element.name}>`, element.position?.end.offset]
  if (context.parsed.text.endsWith(closer, end))
    element.data = { ...element.data, closerAt: context.locateOffset(end - closer.length) }
  for (const attribute of namedAttributes(element)) {
    const { name, value, position } = attribute
    const valueStart = typeof value === 'string' ? (position?.end.offset ?? 0) - value.length - 1 : -1
    const isExact = typeof value === 'string' && context.parsed.text.startsWith(value, valueStart)
    attribute.data = {
      at: context.locateOffset(position?.start.offset, name.length),
      valueAt: isExact ? context.locateOffset(valueStart, value.length) : undefined,
    }
  }
}
