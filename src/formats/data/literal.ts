import type { Node, Property } from 'estree'
import { limits } from '../../base/limits.ts'

/** A navigation group takes two levels, an object and its list; its badge takes a little more. */
export const maxDataDepth = 2 * limits.nestingDepth + 10

const notLiteral = Symbol('not literal')

/** The value of an expression that is plain data. Nothing is evaluated: any other gives `undefined`. */
export function literalValue(node: Node): { value: unknown } | undefined {
  const value = read(node, 0)
  return value === notLiteral ? undefined : { value }
}

/** A property's name, unless it is computed. */
export function keyOf({ key, computed }: Property): string | undefined {
  if (key.type === 'Literal') return String(key.value)
  return key.type === 'Identifier' && !computed ? key.name : undefined
}

/** The value of an object's property, as written. */
export function fieldOf(node: Node, key: string): Node | undefined {
  if (node.type !== 'ObjectExpression') return undefined
  const property = node.properties.findLast((each) => each.type === 'Property' && keyOf(each) === key)
  return property?.type === 'Property' ? property.value : undefined
}

function read(node: Node, depth: number): unknown {
  if (depth > maxDataDepth) return notLiteral
  switch (node.type) {
    case 'Literal':
      return 'regex' in node || 'bigint' in node ? notLiteral : node.value
    case 'Identifier':
      return node.name === 'undefined' ? undefined : notLiteral
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : notLiteral
    case 'UnaryExpression': {
      const operand = read(node.argument, depth + 1)
      if (operand === notLiteral) return notLiteral
      if (node.operator === '!') return !operand
      if (typeof operand !== 'number') return notLiteral
      if (node.operator === '-') return -operand
      return node.operator === '+' ? operand : notLiteral
    }
    case 'ArrayExpression': {
      const items = node.elements.map((element) => (element ? read(element, depth + 1) : undefined))
      return items.includes(notLiteral) ? notLiteral : items
    }
    case 'ObjectExpression': {
      const entries: Array<[string, unknown]> = []
      for (const property of node.properties) {
        if (property.type !== 'Property') return notLiteral
        const key = keyOf(property)
        const value = read(property.value, depth + 1)
        if (key === undefined || value === notLiteral) return notLiteral
        entries.push([key, value])
      }
      return Object.fromEntries(entries)
    }
    default:
      return notLiteral
  }
}
