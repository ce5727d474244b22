import type { Root } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import type { CommonMarkParser } from '../tree/commonmark.ts'
import { commonMarkParser } from '../tree/commonmark.ts'
import { type ParseContext, tooDeep } from '../tree/parse-context.ts'
import { assemble } from './assemble.ts'
import { scanFile } from './blocks.ts'
import type { Variant } from './writer.ts'
import { Writer } from './writer.ts'

export async function createMdx1Parser(): Promise<
  (context: ParseContext, source: SourceFile, bodyStart: number) => Root
> {
  const parse = await commonMarkParser()
  return (context, source, bodyStart) => parseMdx1(context, source, bodyStart, parse)
}

/**
 * MDX 1 is CommonMark but for its tags, comments and looser indentation. So a scanner swaps those for
 * placeholders and even indentation, a CommonMark parser does the rest, and the placeholders become nodes.
 * Partials are scanned in place, which is why a page and its partials share their link definitions.
 */
export function parseMdx1(
  context: ParseContext,
  source: SourceFile,
  bodyStart: number,
  parse: CommonMarkParser,
  variant?: Variant,
): Root {
  const writer = new Writer(context, source, variant)
  scanFile(writer, source, bodyStart)
  let tree: Root
  try {
    tree = parse(`${context.parsed.text}\n`)
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source.locate(bodyStart)) : error
  }
  assemble(tree, writer.tokens, context)
  return tree
}
