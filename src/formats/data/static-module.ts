import { SourceMap, type SourceMapping } from 'node:module'
import type { BuildFailure } from 'esbuild'
import type { Node, Program } from 'estree'
import { messageOf } from '../../base/errors.ts'
import { LineIndex } from '../../base/text/location.ts'
import { spanOfNode } from './computed.ts'
import { exportOf, nameOf, parseProgram } from './program.ts'
import type { DataPath, Reading, Span } from './reading.ts'
import { unread } from './reading.ts'
import type { Traced } from './static-value.ts'
import { declaredIn, traceValue } from './static-value.ts'

/** JavaScript, and the way from its offsets back to those of the text that it was made from. */
interface Script {
  code: string
  original(offset: number): number
}

/** Reads one export of a JavaScript or TypeScript module from its text. Nothing is run or imported. */
export async function readStatically(text: string, isTypeScript: boolean, name: string): Promise<Reading> {
  const script = isTypeScript
    ? await withoutTypes(text)
    : { code: text, original: (offset: number) => offset }
  if ('findings' in script) return script
  const program = parseProgram(script.code)
  if ('findings' in program)
    return unread(
      program.findings.map((finding) => ({ ...finding, offset: script.original(finding.offset) })),
    )
  const variables = declaredIn(program.body)
  const exported = variables.get(name) ?? defaultExportOf(program)
  if (!exported) return unread([{ offset: 0, message: `the file has no ${name} export` }])
  const traced = traceValue(exported, variables)
  const spanOf = (path: DataPath): Span | undefined => {
    const part = path.reduce<Traced | undefined>((parent, key) => parent?.parts?.get(key), traced)
    if (!part) return undefined
    const { start, end } = spanOfNode(part.node)
    return { start: script.original(start), end: script.original(start) + end - start }
  }
  return { value: traced.value, complete: true, findings: [], spanOf }
}

function defaultExportOf({ body }: Program): Node | undefined {
  const renamed = body.flatMap((statement) =>
    statement.type === 'ExportNamedDeclaration' ? statement.specifiers : [],
  )
  return (
    body.map(exportOf).findLast(Boolean) ??
    renamed.find(({ exported }) => nameOf(exported) === 'default')?.local
  )
}

async function withoutTypes(text: string): Promise<Script | Reading> {
  const { transform } = await import('esbuild')
  const lines = new LineIndex(text)
  try {
    const { code, map } = await transform(text, {
      loader: 'ts',
      sourcemap: true,
      charset: 'utf8',
      logLevel: 'silent',
    })
    const [codeLines, sourceMap] = [new LineIndex(code), new SourceMap(JSON.parse(map))]
    const original = (offset: number): number => {
      const { line, column } = codeLines.position(offset)
      const { originalLine = 0, originalColumn = 0 } = sourceMap.findEntry(
        line - 1,
        column - 1,
      ) as Partial<SourceMapping>
      return lines.offset({ line: originalLine + 1, column: originalColumn + 1 })
    }
    return { code, original }
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? []
    const offset = lines.offset({
      line: first?.location?.line ?? 1,
      column: (first?.location?.column ?? 0) + 1,
    })
    return unread([{ offset, message: `invalid TypeScript: ${first?.text ?? messageOf(error)}` }])
  }
}
