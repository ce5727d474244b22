// Our own parser forgives more than MDX 3 does. This asks MDX itself whether a platform's build would take a page.

import type { Root } from 'mdast'
import { messageOf } from '../../base/errors.ts'
import { SourceFile } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import { partialBodyStart } from '../../formats/front-matter/block.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import type { BodyParser } from '../../page/tree/body-parser.ts'
import { nodesOf } from '../../page/tree/nodes.ts'

export interface MdxCompiler {
  /** Whether the platform surely compiles this file as MDX 3. */
  compiles(source: SourceFile): boolean
  /** Hides the syntax that the platform adds to MDX. Offsets must stay the same. */
  mask(text: string): string
  /** The variables that every page has. Absent where plugins may add more. */
  variables: string[] | undefined
}

type Parse = (text: string) => Root
interface Refusal {
  offset: number
  message: string
}

/** Adds a finding for a file that MDX refuses, and takes back those about the tags of one that it accepts. */
export async function withMdxCheck(parseBody: BodyParser, compiler: MdxCompiler): Promise<BodyParser> {
  const parsers = await mdxParsers()
  const verdicts = new WeakMap<SourceFile, Refusal | undefined>()
  const refusalOf = (source: SourceFile): Refusal | undefined => {
    if (!verdicts.has(source)) verdicts.set(source, judge(source.text, parsers, compiler))
    return verdicts.get(source)
  }
  return (context, page, bodyStart) => {
    const body = parseBody(context, page, bodyStart)
    for (const file of new Set([page.file, ...context.includes.map(({ partial }) => partial)])) {
      const source = file === page.file ? page : context.read(file)
      if (!(source instanceof SourceFile) || !/\.mdx?$/i.test(file)) continue
      const isAboutTags = ({ rule, at }: PendingFinding): boolean =>
        rule === 'unclosed-tag' && at.file === file
      const hasOwnFinding = context.findings.some(isAboutTags)
      if (!hasOwnFinding && !compiler.compiles(source)) continue
      const refusal = refusalOf(source)
      if (!refusal) context.findings.push(...context.findings.splice(0).filter((each) => !isAboutTags(each)))
      else if (!hasOwnFinding)
        context.findings.push({
          rule: 'mdx-syntax',
          at: source.locate(refusal.offset),
          message: refusal.message,
          suggestion: 'close each tag, as in <br />; for a plain < or {, write \\< or \\{, or use backticks',
        })
    }
    return body
  }
}

/** The native parser passes most pages quickly. MDX's own comes last, and has the last word. */
async function mdxParsers(): Promise<Parse[]> {
  const [native, { unified }, core, gfm, mdx] = await Promise.all([
    import('satteri').catch(() => undefined),
    import('unified'),
    import('remark-parse'),
    import('remark-gfm'),
    import('remark-mdx'),
  ])
  const processor = unified().use(core.default).use(gfm.default).use(mdx.default)
  const quick: Parse[] = native
    ? [(text) => native.mdxToMdast(text, { features: { gfm: true } }) as Root]
    : []
  return [...quick, (text) => processor.parse(text)]
}

function judge(whole: string, parsers: Parse[], { mask, variables }: MdxCompiler): Refusal | undefined {
  const start = partialBodyStart(whole)
  const text = mask(whole.slice(0, start).replace(/./g, ' ') + whole.slice(start))
  if (!/[<{]|^(?:import|export) /m.test(withoutCode(text))) return undefined
  let refusal: Refusal | undefined
  for (const parse of parsers) {
    try {
      const tree = parse(text)
      refusal = variables && undefinedVariable(tree, variables)
    } catch (error) {
      refusal = error instanceof RangeError ? undefined : syntaxError(error, text)
    }
    if (!refusal) break
  }
  return refusal
}

function syntaxError(error: unknown, text: string): Refusal {
  const places = / \((\d+):(\d+)(?:-\d+:\d+)?\)/g
  const [written] = messageOf(error).matchAll(places)
  const { line = 1, column = 1 } = error as { line?: number; column?: number }
  const reason = messageOf(error)
    .replace(places, '')
    .replace(/ \(U\+\w+\)|, expected .*| with acorn/g, '')
  return {
    offset: new LineIndex(text).offset({
      line: Number(written?.[1] ?? line),
      column: Number(written?.[2] ?? column),
    }),
    message: `this is not valid MDX 3: ${reason.charAt(0).toLowerCase()}${reason.slice(1)}`,
  }
}

/** Words in one or two pairs of braces, as a writer marks a placeholder. Anything more like code is not judged. */
const placeholder = /^[\s{]*([A-Za-z_][\w$]*)(?:[\s.,/|-]+[\w$]+)*[\s}]*$/
const givenByJavaScript = /^(?:true|false|null|this|typeof|new|void|await|require|module|arguments)$/

function undefinedVariable(tree: Root, variables: string[]): Refusal | undefined {
  const statements = tree.children.flatMap((node) => (node.type === 'mdxjsEsm' ? node.value : []))
  const defined = new Set([...variables, ...(statements.join('\n').match(/[\w$]+/g) ?? [])])
  for (const node of nodesOf(tree)) {
    if (node.type !== 'mdxTextExpression' && node.type !== 'mdxFlowExpression') continue
    const name = placeholder.exec(node.value)?.[1]
    if (name && !defined.has(name) && !(name in globalThis) && !givenByJavaScript.test(name))
      return {
        offset: node.position?.start.offset ?? 0,
        message: `{${node.value.trim()}} is read as JavaScript, and nothing defines ${name}`,
      }
  }
  return undefined
}
