/** Offsets into the source: `start` is the first character, and `end` is one past the last. */
export interface Span {
  start: number
  end: number
}

export interface Attribute extends Span {
  kind: 'attribute'
  name: string
  value: Expression
}

export interface Block extends Span {
  kind: 'block'
  name: string
  labels: string[]
  body: Body
}

/** Something that an example leaves out: an ellipsis or a placeholder. */
export interface Gap extends Span {
  kind: 'gap'
}

export type Body = Array<Attribute | Block | Gap>

export interface Loop {
  keyName: string | undefined
  valueName: string
  collection: Expression
}

export interface ForExpression extends Loop {
  kind: 'for'
  /** Set when it builds an object. */
  key: Expression | undefined
  value: Expression
  grouped: boolean
  condition: Expression | undefined
}

export type Step =
  | { kind: 'member'; name: string }
  | { kind: 'index'; key: Expression }
  /** `[*]` applies all later steps to each element; the legacy `.*` only the dotted ones next to it. */
  | { kind: 'splat'; legacy: boolean }

export type TemplatePart =
  | { kind: 'text'; text: string }
  | { kind: 'interpolation'; value: Expression }
  | { kind: 'if'; condition: Expression; whenTrue: TemplatePart[]; whenFalse: TemplatePart[] }
  | (Loop & { kind: 'for'; parts: TemplatePart[] })

export interface ObjectItem {
  key: Expression
  value: Expression
}

export type ExpressionNode =
  | { kind: 'literal'; value: boolean | null }
  | { kind: 'number'; text: string }
  | { kind: 'template'; parts: TemplatePart[] }
  | { kind: 'variable'; name: string }
  | { kind: 'parentheses'; inner: Expression }
  | { kind: 'tuple'; items: Expression[] }
  | { kind: 'object'; items: ObjectItem[] }
  | { kind: 'call'; name: string; args: Expression[]; expandLast: boolean }
  | { kind: 'traversal'; source: Expression; steps: Step[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
  | ForExpression
  | { kind: 'gap' }

export type Expression = ExpressionNode & Span
