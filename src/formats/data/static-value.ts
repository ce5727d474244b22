import type { Node, Statement } from 'estree'
import { keyOf, literalValue, maxDataDepth } from './literal.ts'
import { nameOf } from './program.ts'
import { computed } from './reading.ts'

/** A value, with the code that each part of it was written in. */
export interface Traced {
  value: unknown
  node: Node
  parts?: Map<string | number, Traced>
}

type Variables = ReadonlyMap<string, Node>

/** Variables can name one another many times over, so the work is bounded as well as the depth. */
const mostSteps = 1_000_000

/** The variables and functions that these statements declare, added to those of the scope around them. */
export function declaredIn(statements: Node[], outer: Variables = new Map()): Variables {
  const variables = new Map(outer)
  for (const written of statements) {
    const statement = written.type === 'ExportNamedDeclaration' ? written.declaration : written
    if (statement?.type === 'FunctionDeclaration') variables.set(statement.id.name, statement)
    if (statement?.type !== 'VariableDeclaration') continue
    for (const { id, init } of statement.declarations)
      if (id.type === 'Identifier' && init) variables.set(id.name, init)
  }
  return variables
}

/** Works out what can be known of an expression by reading alone. A function at the top stands for what it returns. */
export function traceValue(start: Node, declared: Variables): Traced {
  let steps = 0

  function trace(node: Node, variables: Variables, depth: number): Traced {
    const unknown = { value: computed, node }
    if (depth > maxDataDepth || ++steps > mostSteps) return unknown
    const inner = (part: Node): Traced => trace(part, variables, depth + 1)
    const joined = (pieces: unknown[]): Traced =>
      pieces.every((piece) => typeof piece === 'string') ? { value: pieces.join(''), node } : unknown
    switch (node.type) {
      case 'Identifier': {
        const value = variables.get(node.name)
        return value ? trace(value, variables, depth + 1) : { ...unknown, ...literalValue(node) }
      }
      case 'ArrayExpression': {
        const items = node.elements.flatMap((element) => {
          if (element?.type !== 'SpreadElement') return element ? inner(element) : []
          const spread = inner(element.argument)
          return Array.isArray(spread.value)
            ? [...(spread.parts?.values() ?? [])]
            : { value: computed, node: element }
        })
        return { value: items.map(({ value }) => value), node, parts: new Map(items.entries()) }
      }
      case 'ObjectExpression': {
        const parts = new Map(
          node.properties.flatMap((property): Array<[string | number, Traced]> => {
            if (property.type === 'SpreadElement') return [...(inner(property.argument).parts ?? [])]
            const key = keyOf(property)
            return key === undefined ? [] : [[key, inner(property.value)]]
          }),
        )
        return { value: Object.fromEntries([...parts].map(([key, { value }]) => [key, value])), node, parts }
      }
      case 'TemplateLiteral':
        return joined(
          node.quasis.flatMap(({ value }, index) => [
            value.cooked,
            ...node.expressions.slice(index, index + 1).map((part) => inner(part).value),
          ]),
        )
      case 'BinaryExpression':
        return node.operator === '+' ? joined([inner(node.left).value, inner(node.right).value]) : unknown
      case 'MemberExpression':
        return (!node.computed && inner(node.object).parts?.get(nameOf(node.property) ?? '')) || unknown
      case 'CallExpression': {
        const [argument] = node.arguments
        const { callee } = node
        const isPath =
          callee.type === 'MemberExpression' &&
          nameOf(callee.object) === 'require' &&
          nameOf(callee.property) === 'resolve'
        // A wrapper at the top, such as `defineConfig({…})`, hands on what it is given.
        return argument && (isPath || depth === 0) ? inner(argument) : unknown
      }
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression': {
        if (depth > 0) return unknown
        if (node.body.type !== 'BlockStatement') return inner(node.body)
        const returned = node.body.body.findLast(
          (statement: Statement) => statement.type === 'ReturnStatement',
        )?.argument
        return returned ? trace(returned, declaredIn(node.body.body, variables), 1) : unknown
      }
      default:
        return { ...unknown, ...literalValue(node) }
    }
  }

  // `export default config` may name a function, so the name is looked up once before the depth counts.
  const named = start.type === 'Identifier' ? declared.get(start.name) : undefined
  return trace(named ?? start, declared, 0)
}
