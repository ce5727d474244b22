import type { Node, ObjectExpression, Program } from 'estree'
import { fieldOf, keyOf, literalValue } from './literal.ts'
import type { DataPath, Span } from './reading.ts'

/** Shorter strings, such as `/`, are found in every path and so say nothing of where one came from. */
const shortestClue = 2

export function spanOfNode(node: Node): Span {
  const { start, end } = node as Node & Span
  return { start, end }
}

/** Traces the parts of a computed value back to the code that most likely made them. */
export function computedPlaces(program: Program, value: unknown): (path: DataPath) => Span | undefined {
  const nodes = descendants(program)
  const objects = objectsBySignature(nodes)
  const strings = nodes.flatMap((node) => {
    const text = node.type === 'TemplateElement' ? node.value.cooked : node.type === 'Literal' && node.value
    return typeof text === 'string' && text.length >= shortestClue ? [{ text, node }] : []
  })
  strings.sort((a, b) => b.text.length - a.text.length)
  const origins = new Map<unknown, ObjectExpression | undefined>()

  /** The object literal that spells an entry out. Equal entries take equal literals in turn. */
  const originOf = (entry: unknown): ObjectExpression | undefined => {
    if (typeof entry !== 'object' || entry === null) return undefined
    if (!origins.has(entry)) {
      const equal = objects.get(signature(Object.entries(entry))) ?? []
      origins.set(entry, equal.length > 1 ? equal.shift() : equal[0])
    }
    return origins.get(entry)
  }

  /** The longest string in the code that ends `text`, as the part that varies mostly does; else that is in it. */
  const clueTo = (text: string): Span | undefined => {
    const clue =
      strings.find((each) => text.endsWith(each.text)) ?? strings.find((each) => text.includes(each.text))
    return clue && spanOfNode(clue.node)
  }

  return (path: DataPath): Span | undefined => {
    const part = valueAt(value, path)
    if (typeof part !== 'string') {
      const origin = originOf(part)
      if (origin || typeof part !== 'object' || part === null || Array.isArray(part))
        return origin && spanOfNode(origin)
      const text = Object.values(part).find((each) => typeof each === 'string')
      return text === undefined ? undefined : clueTo(text)
    }
    const parent = originOf(valueAt(value, path.slice(0, -1)))
    const field = parent && fieldOf(parent, String(path.at(-1)))
    return field ? spanOfNode(field) : clueTo(part)
  }
}

function valueAt(value: unknown, path: DataPath): unknown {
  return path.reduce((parent, key) => (parent as Record<string | number, unknown> | undefined)?.[key], value)
}

/** Tells objects apart by their strings alone. */
function signature(entries: Array<[string | undefined, unknown]>): string {
  return JSON.stringify(entries.filter(([, value]) => typeof value === 'string').sort())
}

function objectsBySignature(nodes: Node[]): Map<string, ObjectExpression[]> {
  const objects = new Map<string, ObjectExpression[]>()
  for (const node of nodes) {
    if (node.type !== 'ObjectExpression') continue
    const properties = node.properties.filter((each) => each.type === 'Property')
    const key = signature(properties.map((each) => [keyOf(each), literalValue(each.value)?.value]))
    if (key !== '[]') objects.set(key, [...(objects.get(key) ?? []), node])
  }
  return objects
}

/** In the order written. */
function descendants(root: Node): Node[] {
  const nodes = [root]
  for (const node of nodes) {
    for (const child of Object.values(node).flat()) {
      if (typeof child?.type === 'string') nodes.push(child)
    }
  }
  return nodes.sort((a, b) => spanOfNode(a).start - spanOfNode(b).start)
}
