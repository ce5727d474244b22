import type { Expression, Program } from 'estree'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import type { Location } from '../../base/text/location.ts'
import { literalValue } from '../../formats/data/literal.ts'
import type { Element } from './nodes.ts'

declare module 'mdast-util-mdx-jsx' {
  interface MdxJsxAttributeData {
    at?: Location
    /** Where its value stands, inside the quotes; absent when the value was written with escapes. */
    valueAt?: Location | undefined
  }
}

type Attributed = Pick<Element, 'attributes'>

export function namedAttributes(element: Attributed): MdxJsxAttribute[] {
  return element.attributes.filter((attribute) => attribute.type === 'mdxJsxAttribute')
}

/** An attribute's value, or nothing when it is an expression that would have to be run. */
export function attributeValue({ value }: MdxJsxAttribute): { value: unknown } | undefined {
  if (value === null || value === undefined) return { value: true }
  return typeof value === 'string' ? { value } : programValue(value.data?.estree)
}

export function programValue(program: Program | null | undefined): { value: unknown } | undefined {
  const statement = program?.body[0]
  return statement?.type === 'ExpressionStatement' ? literalValue(statement.expression) : undefined
}

/** The props whose values are literals. */
export function literalProps(element: Attributed): Record<string, unknown> {
  return Object.fromEntries(
    namedAttributes(element).flatMap((attribute) => {
      const literal = attributeValue(attribute)
      return literal ? [[attribute.name, literal.value]] : []
    }),
  )
}

/** One of them. */
export function literalProp({ attributes }: Attributed, name: string): unknown {
  let value: unknown
  for (const attribute of attributes)
    if (attribute.type === 'mdxJsxAttribute' && attribute.name === name)
      value = attributeValue(attribute)?.value ?? value
  return value
}

export function programOf(expression: Expression): Program {
  return { type: 'Program', sourceType: 'module', body: [{ type: 'ExpressionStatement', expression }] }
}

export type PlainValue = string | number | boolean | PlainValue[] | { [key: string]: PlainValue }

export function attributeOf(name: string, value: PlainValue): MdxJsxAttribute {
  if (typeof value === 'string') return { type: 'mdxJsxAttribute', name, value }
  const data = { estree: programOf(expressionOf(value)) }
  return {
    type: 'mdxJsxAttribute',
    name,
    value: { type: 'mdxJsxAttributeValueExpression', value: JSON.stringify(value), data },
  }
}

function expressionOf(value: PlainValue): Expression {
  if (Array.isArray(value)) return { type: 'ArrayExpression', elements: value.map(expressionOf) }
  if (typeof value !== 'object') return { type: 'Literal', value }
  const properties = Object.entries(value).map(([key, entry]) => ({
    type: 'Property' as const,
    kind: 'init' as const,
    key: expressionOf(key),
    value: expressionOf(entry),
    method: false,
    shorthand: false,
    computed: false,
  }))
  return { type: 'ObjectExpression', properties }
}
