import type { Parents, Root } from 'mdast'
import { limits } from '../../base/limits.ts'
import type { BodyParser } from '../tree/body-parser.ts'
import { type CommonMarkParser, commonMarkParser } from '../tree/commonmark.ts'
import { tooDeep } from '../tree/parse-context.ts'
import { widenTable } from '../tree/tables.ts'
import { placeCode } from './fences.ts'
import { HtmlNesting } from './html.ts'
import { withMath } from './math.ts'

/** Plain GitHub-flavoured Markdown, with its HTML as the elements that the later stages know. */
export async function createGfmParser({ hasMath = true } = {}): Promise<BodyParser> {
  const parse = await commonMarkParser()
  const parseBody: BodyParser = (draft, source, bodyStart) => {
    // Blank lines stand in for the front matter, so that the parser's offsets are the file's.
    const text = '\n'.repeat(bodyStart) + source.text.slice(bodyStart)
    draft.parsed.stand(text, source, 0, text.length)
    let tree: Root
    try {
      tree = parseWithSlashes(parse, text)
    } catch (error) {
      throw error instanceof RangeError ? tooDeep(source.locate(bodyStart)) : error
    }
    const visit = (parent: Parents, depth: number): void => {
      if (depth > limits.nestingDepth * 3) throw tooDeep(draft.locate(parent))
      let hasHtml = false
      for (const node of parent.children) {
        if ('children' in node) visit(node, depth + 1)
        if (node.type === 'code') placeCode(node, source, draft)
        if (node.type === 'table') widenTable(node)
        hasHtml ||= node.type === 'html'
      }
      if (hasHtml) new HtmlNesting(parent, source).nest()
    }
    visit(tree, 0)
    return { tree }
  }
  return hasMath ? withMath(parse, parseBody) : parseBody
}

const slashMask = '\uFDD0'

/** CommonMark allows `<img src=a/b.png>`, and both parsers take it for text. So they are not shown that slash. */
function parseWithSlashes(parse: CommonMarkParser, text: string): Root {
  const masked = text.replace(/<[a-z][\w-]*\s[^<>]*>/gi, (tag) =>
    tag.replace(/"[^"]*"|'[^']*'|(=\s*[^\s"'=<>`]+)/g, (part, bare) =>
      bare ? part.replaceAll('/', slashMask) : part,
    ),
  )
  if (masked === text) return parse(text)
  return JSON.parse(JSON.stringify(parse(masked)).replaceAll(slashMask, '/'))
}
