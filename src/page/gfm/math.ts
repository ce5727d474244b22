import type { Nodes, Root } from 'mdast'
import { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import type { BodyParser } from '../tree/body-parser.ts'
import type { CommonMarkParser } from '../tree/commonmark.ts'
import { eachNode } from '../tree/nodes.ts'

/** `$$…$$`, GitHub's `` $`…`$ ``, or `$…$` that hugs its text and is not part of a price or a word. */
const formula =
  /(?<![\\$])\$\$(?<display>(?:[^$\n]|\\\$|\n(?![ \t>]*\n)){1,5000})\$\$|\$`(?<quoted>[^`\n]+)`\$|(?<![\w\\$/{])\$(?![\s({])(?<inline>[^$`\n]{1,500}?)(?<![\s\\/:=])\$(?![\w$({])/g

interface Formula {
  tex: string
  isDisplay: boolean
}

/**
 * Adds formulas to a parser, where the release has them. Nothing in one is Markdown, so each is masked as a
 * code span of its own length. It comes out as code in the language `math`.
 */
export function withMath(parse: CommonMarkParser, parseBody: BodyParser): BodyParser {
  return (context, source, bodyStart) => {
    if (!context.release.dialect.math || source.text.search(formula) === -1)
      return parseBody(context, source, bodyStart)
    const formulas = new Map<string, Formula>()
    const literal = new Uint8Array(source.text.length)
    for (const [start, end] of literalRanges(parse(source.text))) literal.fill(1, start, end)
    const text = source.text.replace(formula, (whole: string, ...rest: unknown[]) => {
      const offset = rest.at(-3) as number
      const { display, quoted, inline } = rest.at(-1) as Record<string, string | undefined>
      if (literal[offset] || literal[offset + whole.length - 1] || offset < bodyStart) return whole
      const tex = (display ?? quoted ?? inline ?? '').replace(/\n[ \t>]*/g, '\n').trim()
      formulas.set(keyOf(source.locate(offset)), { tex, isDisplay: display !== undefined })
      const mark = display === undefined ? '`' : '``'
      return (
        mark +
        whole
          .slice(mark.length, -mark.length)
          .replace(/(?<=\n)[ \t>]+|[^\n]/g, (part) =>
            /^[ \t>]+$/.test(part) ? part : 'x'.repeat(part.length),
          ) +
        mark
      )
    })
    const body = parseBody(context, new MaskedSource(source, text), bodyStart)
    restore(body.tree, (node) => formulas.get(keyOf(context.locate(node))))
    return body
  }
}

class MaskedSource extends SourceFile {
  constructor(
    private readonly whole: SourceFile,
    text: string,
  ) {
    super(whole.file, text)
  }

  override locate(offset: number, length?: number): Location {
    return this.whole.locate(offset, length)
  }
}

const keyOf = ({ file, line, column }: Location): string => `${file}:${line}:${column}`

/** Where a dollar is only a dollar: in code, tags and URLs. */
function literalRanges(node: Nodes): Array<[number, number]> {
  const [start = 0, end = 0] = [node.position?.start.offset, node.position?.end.offset]
  if (node.type === 'link')
    return [
      [
        node.children[0]?.position?.start.offset === start
          ? start
          : (node.children.at(-1)?.position?.end.offset ?? start),
        end,
      ],
    ]
  if ('children' in node) return node.children.flatMap(literalRanges)
  return node.type === 'text' ? [] : [[start, end]]
}

function restore(tree: Root, formulaAt: (node: Nodes) => Formula | undefined): void {
  eachNode(tree, (node, parent, index) => {
    for (const child of 'children' in node ? node.children : []) {
      const found = child.type === 'inlineCode' ? formulaAt(child) : undefined
      if (!found || child.type !== 'inlineCode') continue
      child.value = found.tex
      child.data = { hProperties: { className: ['language-math'] } }
      if (found.isDisplay && node.type === 'paragraph' && node.children.length === 1)
        parent.children[index] = { type: 'code', lang: 'math', value: found.tex, position: node.position }
    }
  })
}
