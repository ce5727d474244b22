import type { Code } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import { endOfLine } from '../mdx1/cursor.ts'
import type { ParseContext } from '../tree/parse-context.ts'
import { InnerSource } from './inner-source.ts'

/** Gives a code block its places, and reports a fence that swallows what follows it. */
export function placeCode(node: Code, source: SourceFile, context: ParseContext): void {
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
  const lineEnd = endOfLine(source.text, start)
  const [, indent = '', fence] = /^( {0,3})(`{3,}|~{3,})/.exec(source.text.slice(start, lineEnd)) ?? []
  const inner = new InnerSource(source, node.value, fence ? lineEnd + 1 : start)
  const at = source.locate(start + indent.length, lineEnd - start - indent.length)
  node.data = {
    ...node.data,
    at,
    lastLine: source.locate(Math.max(start, end - 1)).line,
    locate: (offset) => inner.locate(offset),
  }
  if (fence === undefined) return

  const isClosed = source.text.slice(lineEnd, end).trimEnd().endsWith(fence)
  const nextOpener = node.value.search(new RegExp(`^ {0,3}${fence}[A-Za-z]`, 'm'))
  // The end of the file closes a fence too, and does no harm unless a section was meant to follow.
  if (nextOpener === -1 && (isClosed || !/\n\n#{2,6} /.test(node.value))) return
  const reach =
    nextOpener === -1
      ? 'after its last line'
      : `before the next one opens on line ${inner.locate(nextOpener).line}`
  context.findings.push({
    rule: 'unclosed-fence',
    at,
    message: 'this code fence is never closed',
    suggestion: `close it with ${fence} ${reach}`,
  })
}
