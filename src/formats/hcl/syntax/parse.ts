import type { Body, Expression } from './ast.ts'
import { parseBody } from './body.ts'
import { Cursor, type Dialect } from './cursor.ts'
import { parseExpression } from './expression.ts'
import { parseBareTemplate } from './template.ts'

// Each of these throws a SyntaxMistake. With no dialect they accept HCL 2, and nothing else.

export function parseFile(source: string, dialect: Dialect = {}): Body {
  const cursor = new Cursor(source, dialect, parseExpression)
  const body = parseBody(cursor)
  const { hcl1Only, hcl2Only } = cursor
  if (hcl1Only && hcl2Only) {
    cursor.raise({
      ...hcl1Only,
      message: `${hcl1Only.message} (${cursor.textOf(hcl2Only)} makes this HCL 2)`,
    })
  }
  return body
}

/** One expression, which may span lines. */
export function parseOneExpression(source: string, dialect: Dialect = {}): Expression {
  const cursor = new Cursor(source, dialect, parseExpression)
  const expression = cursor.nested(false, () => parseExpression(cursor))
  if (!cursor.at('end')) cursor.unexpected('the end of the expression')
  return expression
}

/** Expressions that each start a line, with or without commas between them. */
export function parseExpressionLines(source: string, dialect: Dialect = {}): Expression[] {
  const cursor = new Cursor(source, dialect, parseExpression)
  const expressions: Expression[] = []
  while (!cursor.at('end')) {
    expressions.push(parseExpression(cursor))
    cursor.take(',')
    if (!cursor.token.onNewLine) cursor.unexpected('the end of the expression')
  }
  return expressions
}

export function parseTemplateFile(source: string, dialect: Dialect = {}): Expression {
  return parseBareTemplate(new Cursor(source, dialect, parseExpression))
}
