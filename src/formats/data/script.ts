import { relative, resolve } from 'node:path'
import type { Node, Program } from 'estree'
import { messageOf } from '../../base/errors.ts'
import { LineIndex } from '../../base/text/location.ts'
import { importUserModule, UserModuleError } from '../modules/user-module.ts'
import { computedPlaces, spanOfNode } from './computed.ts'
import { fieldOf, literalValue } from './literal.ts'
import { exportOf, nameOf, parseProgram } from './program.ts'
import { type DataPath, type Reading, type Span, unread } from './reading.ts'

/** Reads what a module exports: from its text where that is a literal, and else by running it. */
export async function readScript(text: string, path: string): Promise<Reading> {
  const program = parseProgram(text)
  if ('findings' in program) return program
  const exported = exportedExpression(program)
  const literal = exported && onlyDeclaresData(program) ? literalValue(exported) : undefined
  if (exported && literal) {
    return { ...literal, complete: true, findings: [], spanOf: (at) => spanAt(exported, at) }
  }
  try {
    const { exports } = await importUserModule(path)
    if (!('default' in exports)) {
      const suggestion = 'write module.exports = [...] or export default [...]'
      return unread([{ offset: 0, message: 'the file exports no data', suggestion }])
    }
    const value: unknown = await (typeof exports.default === 'function' ? exports.default() : exports.default)
    const guessSpanOf = computedPlaces(program, value)
    const spanOf = (at: DataPath): Span | undefined =>
      at.length === 0 && exported ? spanAt(exported, at) : undefined
    return { value, complete: true, findings: [], spanOf, guessSpanOf }
  } catch (error) {
    const isHere = error instanceof UserModuleError && error.file === resolve(path)
    const offset = isHere ? new LineIndex(text).offset(error) : 0
    return unread([{ offset, message: `the file cannot be run: ${causeOf(error, path)}` }])
  }
}

function causeOf(error: unknown, path: string): string {
  if (!(error instanceof UserModuleError)) return messageOf(error)
  if (error.file === resolve(path)) return error.reason
  return `${relative(resolve(path, '..'), error.file).replaceAll('\\', '/')}:${error.line}: ${error.reason}`
}

/** The exported expression, seen through one variable. */
function exportedExpression({ body }: Program): Node | undefined {
  const exported = body.map(exportOf).findLast((node) => node !== undefined)
  if (exported?.type !== 'Identifier') return exported
  const variables = body.flatMap((statement) =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [],
  )
  return variables.findLast(({ id }) => nameOf(id) === exported.name)?.init ?? exported
}

/** Whether no statement could change the exported value. */
function onlyDeclaresData({ body }: Program): boolean {
  return body.every((statement) => {
    if (statement.type === 'VariableDeclaration') {
      return statement.declarations.every(({ init }) => init && literalValue(init))
    }
    return statement.type === 'EmptyStatement' || 'directive' in statement || exportOf(statement)
  })
}

function spanAt(root: Node, path: DataPath): Span | undefined {
  const node = path.reduce<Node | undefined>((parent, key) => {
    if (parent?.type === 'ArrayExpression') return parent.elements[Number(key)] ?? undefined
    return parent && fieldOf(parent, String(key))
  }, root)
  return node && spanOfNode(node)
}
