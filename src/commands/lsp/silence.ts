import type { RootContent } from 'mdast'
import type { Edit, RawFinding } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import { Silencer } from '../../check/suppressions.ts'
import { partialBodyStart } from '../../formats/front-matter/block.ts'
import type { ParsedPage } from '../../page/tree/facts.ts'
import { eachNode } from '../../page/tree/nodes.ts'
import type { SiteState } from '../../project/state.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import { parserAfter, readerOf } from './open-document.ts'
import { linesOf } from './ranges.ts'

const blocks = new Set([
  'paragraph',
  'heading',
  'code',
  'table',
  'definition',
  'list',
  'blockquote',
  'footnoteDefinition',
  'mdxJsxFlowElement',
])

/** The narrowest `plumbdoc-ignore` comment that is seen to silence a finding: for its block, or else for its file. */
export async function silencingEdit(
  finding: RawFinding,
  state: SiteState,
): Promise<{ edit: Edit; isForFile: boolean } | undefined> {
  const { rule, file, line, column, length } = finding
  const reader = readerOf(state, file)
  // The comments in a partial that no page includes are never read.
  if (!state.store.has(reader)) return undefined
  const parsed = await state.store.parse(reader)
  const lines = linesOf(state, file)
  const comment = (directive: string): string =>
    parsed.mdx3 ? `{/* ${directive} ${rule}: reason */}` : `<!-- ${directive} ${rule}: reason -->`
  const isInclude =
    releaseOf(state.site, reader.release).includes.match(lines[line - 1]?.trim() ?? '') !== undefined
  const block = isInclude ? { line, type: 'code' as const } : blockAt(parsed, file, line)
  // A finding about the whole page stands at its start, and stays there.
  const isAboutPage = line === 1 && column === 1 && length === undefined
  const forFile = belowFrontMatter(file, lines, comment('plumbdoc-ignore-file'))
  const forBlock = block && !isAboutPage ? [atBlock(file, lines, block, comment('plumbdoc-ignore'))] : []
  for (const edit of [...forBlock, forFile]) {
    const { facts } = await (await parserAfter(state, edit))(reader)
    const shift = edit.at.line <= line && !isAboutPage ? edit.to.split('\n').length - 1 : 0
    const moved = { rule, message: '', at: { file, line: line + shift, column } }
    if (new Silencer(facts.suppressions).unsilenced([moved]).length === 0)
      return { edit, isForFile: edit === forFile }
  }
  return undefined
}

interface Block {
  line: number
  type: RootContent['type']
}

/** The innermost block that starts last at or above a line. */
function blockAt(parsed: ParsedPage, file: string, line: number): Block | undefined {
  let last: Block | undefined
  eachNode(parsed.tree, (node) => {
    const at = parsed.locate(node)
    const isOwn = blocks.has(node.type) && !node.data?.isGenerated && at.file === file && at.line <= line
    if (isOwn && at.line >= (last?.line ?? 0)) last = { type: node.type, line: at.line }
    return node.type !== 'paragraph' && node.type !== 'table'
  })
  return last
}

function atBlock(file: string, lines: string[], { line, type }: Block, comment: string): Edit {
  const first = lines[line - 1] ?? ''
  const margin = /^(?:[ \t>]|(?:[-*+]|\d+[.)])[ \t])*/.exec(first)?.[0] ?? ''
  // A line of its own would loosen a list. Inside a paragraph, a comment covers that paragraph.
  if (type === 'paragraph' && margin !== '')
    return {
      at: { file, line, column: first.replace(/(?:\\|[ \t]*)$/, '').length + 1 },
      from: '',
      to: ` ${comment}`,
    }
  const indent = margin.replace(/[^\s>]/g, ' ')
  return {
    at: { file, line, column: margin.length + 1 },
    from: '',
    to: `${comment}\n${indent.trimEnd()}\n${indent}`,
  }
}

function belowFrontMatter(file: string, lines: string[], comment: string): Edit {
  const text = lines.join('\n')
  const { line, column } = new LineIndex(text).position(partialBodyStart(text))
  return {
    at: { file, line, column },
    from: '',
    to: `${line > 1 ? '\n' : ''}${comment}\n${lines[line - 1] ? '\n' : ''}`,
  }
}
