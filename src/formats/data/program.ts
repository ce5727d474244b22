import type { Node, Program } from 'estree'
import { messageOf } from '../../base/errors.ts'
import { acorn } from '../../base/runtime/late-imports.ts'
import { maxDataDepth } from './literal.ts'
import type { Reading } from './reading.ts'
import { nestedTooDeep, unread } from './reading.ts'

export function parseProgram(text: string): Program | Reading {
  const { parse, tokTypes } = acorn()
  const openers = [tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL, tokTypes.parenL]
  const closers = [tokTypes.bracketR, tokTypes.braceR, tokTypes.parenR]
  let depth = 0
  let tooDeepAt: number | undefined
  const attempt = (sourceType: 'module' | 'script'): Program => {
    depth = 0
    return parse(text, {
      ecmaVersion: 'latest',
      sourceType,
      onToken({ type, start }): void {
        if (openers.includes(type)) depth++
        else if (closers.includes(type)) depth--
        if (depth <= maxDataDepth) return
        tooDeepAt = start
        throw new RangeError('nested too deep')
      },
    }) as Program
  }
  try {
    return attempt(
      /^\s*(import|export)\b/m.test(text) || !text.includes('module.exports') ? 'module' : 'script',
    )
  } catch (error) {
    if (tooDeepAt !== undefined) return nestedTooDeep(tooDeepAt)
    const message = `invalid JavaScript: ${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}`
    return unread([{ offset: (error as { pos?: number }).pos ?? 0, message }])
  }
}

export function exportOf(statement: Node): Node | undefined {
  if (statement.type === 'ExportDefaultDeclaration') return statement.declaration as Node
  if (statement.type !== 'ExpressionStatement') return undefined
  const { expression } = statement
  if (expression.type !== 'AssignmentExpression' || expression.left.type !== 'MemberExpression')
    return undefined
  const { object, property } = expression.left
  return nameOf(object) === 'module' && nameOf(property) === 'exports' ? expression.right : undefined
}

export function nameOf(node: Node): string | undefined {
  return node.type === 'Identifier' ? node.name : undefined
}
