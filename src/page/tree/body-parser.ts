import type { Root } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import type { ParseContext } from './parse-context.ts'

/** A page's body as a tree. `mdx3` is set when the build is to run its imports and expressions. */
export type BodyParser = (
  context: ParseContext,
  source: SourceFile,
  bodyStart: number,
) => { tree: Root; mdx3?: boolean }
