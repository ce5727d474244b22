import type { Expression, Loop, TemplatePart } from './ast.ts'

/** Visits an expression and all that is in it. `bound` holds the names that the loops around each one declare. */
export function walkExpression(
  expression: Expression,
  visit: (expression: Expression, bound: readonly string[]) => void,
  bound: readonly string[] = [],
): void {
  const walk = (inner: Array<Expression | undefined>, names = bound): void => {
    for (const each of inner) if (each) walkExpression(each, visit, names)
  }
  const walkParts = (parts: TemplatePart[], names: readonly string[]): void => {
    for (const part of parts) {
      if (part.kind === 'interpolation') walk([part.value], names)
      else if (part.kind === 'if') {
        walk([part.condition], names)
        walkParts([...part.whenTrue, ...part.whenFalse], names)
      } else if (part.kind === 'for') {
        walk([part.collection], names)
        walkParts(part.parts, within(part, names))
      }
    }
  }
  visit(expression, bound)
  if (expression.kind === 'template') walkParts(expression.parts, bound)
  else if (expression.kind === 'for') {
    walk([expression.collection])
    walk([expression.key, expression.value, expression.condition], within(expression, bound))
  } else walk(operandsOf(expression))
}

function within({ keyName, valueName }: Loop, bound: readonly string[]): string[] {
  return [...bound, keyName ?? valueName, valueName]
}

function operandsOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'parentheses':
      return [expression.inner]
    case 'tuple':
      return expression.items
    case 'object':
      return expression.items.flatMap(({ key, value }) => [key, value])
    case 'call':
      return expression.args
    case 'traversal':
      return [
        expression.source,
        ...expression.steps.flatMap((step) => (step.kind === 'index' ? step.key : [])),
      ]
    case 'unary':
      return [expression.operand]
    case 'binary':
      return [expression.left, expression.right]
    case 'conditional':
      return [expression.condition, expression.whenTrue, expression.whenFalse]
    default:
      return []
  }
}
