import type { Root } from 'mdast'

import { note } from '../../base/terminal.ts'

export type CommonMarkParser = (text: string) => Root

export async function nativeParser(): Promise<CommonMarkParser> {
  const { markdownToMdast } = await import('satteri')
  const parse = (text: string): Root =>
    markdownToMdast(text, { features: { gfm: true, frontmatter: false } }) as Root
  // A missing binding shows only on first use.
  parse('')
  return parse
}

export async function portableParser(): Promise<CommonMarkParser> {
  const [{ unified }, remarkParse, remarkGfm] = await Promise.all([
    import('unified'),
    import('remark-parse'),
    import('remark-gfm'),
  ])
  const processor = unified().use(remarkParse.default).use(remarkGfm.default).freeze()
  return (text) => processor.parse(text)
}

let chosen: Promise<CommonMarkParser> | undefined

/** The native parser, or remark where its binding is missing or `PLUMBDOC_PARSER=remark` asks for it. */
export function commonMarkParser(): Promise<CommonMarkParser> {
  chosen ??=
    process.env.PLUMBDOC_PARSER === 'remark'
      ? portableParser()
      : nativeParser().catch(() => {
          note('The native Markdown parser is not installed for this system; using the slower remark-parse.')
          return portableParser()
        })
  return chosen
}
