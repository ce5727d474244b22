import { functions } from './functions/index.ts'
import type { Expression, ForExpression, Loop, Step, TemplatePart } from './syntax/ast.ts'
import { Budget } from './values/budget.ts'
import {
  asBool,
  asEntries,
  asItems,
  asNumber,
  asOrdered,
  asString,
  convertTo,
  unify,
} from './values/convert.ts'
import { applyOperator, indexInto } from './values/operators.ts'
import {
  EvaluationError,
  fail,
  isSequence,
  mapping,
  Num,
  type Sequence,
  tuple,
  unknowable,
  type Value,
} from './values/value.ts'

interface Scope {
  budget: Budget
  /** Only those that a `for` binds. */
  variables: ReadonlyMap<string, Value>
}

type Of<Kind> = Extract<Expression, { kind: Kind }>

/** Gives the value of an expression that needs nothing from outside. Throws `EvaluationError` or `Unknowable`. */
export function evaluate(expression: Expression): Value {
  return valueIn({ budget: new Budget(), variables: new Map() }, expression)
}

function valueIn(scope: Scope, expression: Expression): Value {
  return scope.budget.hold(scope.budget.descend(() => compute(scope, expression)))
}

function compute(scope: Scope, node: Expression): Value {
  const of = (inner: Expression): Value => valueIn(scope, inner)
  switch (node.kind) {
    case 'literal':
      return node.value
    case 'number':
      return asNumber(node.text)
    case 'template': {
      const [first] = node.parts
      if (node.parts.length === 1 && first?.kind === 'interpolation') return of(first.value)
      return render(scope, node.parts).normalize()
    }
    case 'variable': {
      const value = scope.variables.get(node.name)
      return value === undefined ? unknowable(`the variable ${node.name}`) : value
    }
    case 'parentheses':
      return of(node.inner)
    case 'tuple':
      return tuple(node.items.map(of))
    case 'object':
      return mapping(
        node.items.map(({ key, value }) => [
          key.kind === 'variable' ? key.name : asString(of(key)),
          of(value),
        ]),
      )
    case 'call':
      return call(scope, node)
    case 'traversal':
      return traverse(scope, of(node.source), node.steps)
    case 'unary':
      return node.operator === '-' ? asNumber(of(node.operand)).neg() : !asBool(of(node.operand))
    case 'binary':
      return binary(scope, node)
    case 'conditional':
      return conditional(scope, node)
    case 'for':
      return comprehend(scope, node)
    case 'gap':
      return unknowable('a placeholder')
  }
}

/** Gives nothing where the expression fails. */
function tryValue(scope: Scope, expression: Expression): Value | undefined {
  try {
    return valueIn(scope, expression)
  } catch (error) {
    if (error instanceof EvaluationError) return undefined
    throw error
  }
}

function binary(scope: Scope, { operator, left, right }: Of<'binary'>): Value {
  if (operator !== '&&' && operator !== '||') {
    return applyOperator(operator, valueIn(scope, left), valueIn(scope, right))
  }
  const [a, b] = [tryValue(scope, left), tryValue(scope, right)]
  if (a === undefined || b === undefined) unknowable('only some products cut && and || short')
  return applyOperator(operator, a, b)
}

function conditional(scope: Scope, { condition, whenTrue, whenFalse }: Of<'conditional'>): Value {
  const [taken, other] = asBool(valueIn(scope, condition)) ? [whenTrue, whenFalse] : [whenFalse, whenTrue]
  const value = valueIn(scope, taken)
  const alternative = tryValue(scope, other) ?? null
  return value === null || alternative === null ? value : (unify([value, alternative])[0] ?? null)
}

function call(scope: Scope, { name, args, expandLast }: Of<'call'>): Value {
  const [first, second] = args
  // These three take expressions, not values.
  if (name === 'can' && first && !second) return tryValue(scope, first) !== undefined
  if (name === 'convert' && first && second) return convertTo(valueIn(scope, first), second)
  if (name === 'try' && !expandLast) {
    for (const arg of args) {
      const value = tryValue(scope, arg)
      if (value !== undefined) return value
    }
    fail('every argument of try fails')
  }
  const definition = functions.get(name) ?? unknowable(`the function ${name}`)
  const values = args.flatMap((arg, index) => {
    const value = valueIn(scope, arg)
    return expandLast && index === args.length - 1 ? asOrdered(value) : [value]
  })
  if (values.length < definition.least) fail(`${name} needs more arguments`)
  if (values.length > definition.most) fail(`${name} has too many arguments`)
  const result = definition.run(values, scope.budget)
  return typeof result === 'string' ? result.normalize() : result
}

function traverse(scope: Scope, source: Value, steps: Step[]): Value {
  let value = source
  for (let index = 0; index < steps.length; index++) {
    scope.budget.steps(1)
    const step = steps[index]
    if (step?.kind === 'member') {
      if (isSequence(value) && !/^\d/.test(step.name)) fail(`a list has no attribute ${step.name}`)
      value = indexInto(value, step.name)
    } else if (step?.kind === 'index') value = indexInto(value, valueIn(scope, step.key))
    else {
      const rest = steps.slice(index + 1)
      const stop = step?.legacy ? rest.findIndex((later) => later.kind !== 'member') : -1
      const each = stop === -1 ? rest : rest.slice(0, stop)
      const items = isSequence(value) ? asOrdered(value) : value === null ? [] : [value]
      value = tuple(items.map((item) => scope.budget.descend(() => traverse(scope, item, each))))
      index += each.length
    }
  }
  return value
}

function scopesOf(scope: Scope, { keyName, valueName, collection }: Loop): Scope[] {
  const source = valueIn(scope, collection)
  const pairs: Array<[Value, Value]> = isSequence(source)
    ? asOrdered(source).map((item, index) => [source.kind === 'set' ? item : new Num(index), item])
    : [...asEntries(source)]
  scope.budget.steps(pairs.length * (scope.variables.size + 1))
  return pairs.map(([key, value]) => {
    const variables = new Map(scope.variables).set(valueName, value)
    return { budget: scope.budget, variables: keyName ? variables.set(keyName, key) : variables }
  })
}

function comprehend(scope: Scope, node: ForExpression): Value {
  const { key, value, condition, grouped } = node
  const scopes = scopesOf(scope, node).filter((inner) => !condition || asBool(valueIn(inner, condition)))
  if (!key) return tuple(scopes.map((inner) => valueIn(inner, value)))
  const groups = new Map<string, Sequence>()
  for (const inner of scopes) {
    const name = asString(valueIn(inner, key))
    if (!grouped && groups.has(name)) fail(`two items give the key ${name}`)
    const group = groups.get(name) ?? tuple([])
    group.items.push(valueIn(inner, value))
    groups.set(name, group)
  }
  return mapping([...groups].map(([name, group]) => [name, grouped ? group : (asItems(group)[0] ?? null)]))
}

function render(scope: Scope, parts: TemplatePart[]): string {
  const textOf = (part: TemplatePart): string => {
    if (part.kind === 'text') return asString(scope.budget.hold(part.text))
    if (part.kind === 'interpolation') return asString(valueIn(scope, part.value))
    if (part.kind === 'if')
      return render(scope, asBool(valueIn(scope, part.condition)) ? part.whenTrue : part.whenFalse)
    return scopesOf(scope, part)
      .map((inner) => render(inner, part.parts))
      .join('')
  }
  return scope.budget.descend(() => parts.map(textOf).join(''))
}
