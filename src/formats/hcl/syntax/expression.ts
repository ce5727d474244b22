import type { Expression, Step } from './ast.ts'
import { matchAt } from './characters.ts'
import { parseCall, parseObject, parseTuple } from './collections.ts'
import type { Cursor } from './cursor.ts'
import { tokenAt } from './lexer.ts'
import { parseHeredoc, parseQuoted } from './template.ts'

const precedence = new Map(
  ['||', '&&', '== !=', '< > <= >=', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator): [string, number] => [operator, level]),
  ),
)
const keywords = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

export function parseExpression(cursor: Cursor): Expression {
  const condition = parseBinary(cursor, 0)
  if (cursor.lineEnded || !cursor.take('?')) return condition
  return cursor.nested(cursor.linesMatter, () => {
    const whenTrue = parseOperand(cursor, parseExpression)
    if (cursor.lineEnded || !cursor.take(':')) cursor.unexpected('the : of this conditional')
    const whenFalse = parseOperand(cursor, parseExpression)
    return cursor.finish(condition.start, { kind: 'conditional', condition, whenTrue, whenFalse })
  })
}

function parseBinary(cursor: Cursor, lowest: number): Expression {
  let left = parseUnary(cursor)
  for (;;) {
    const level = precedence.get(cursor.token.type)
    if (level === undefined || level < lowest || cursor.lineEnded) return left
    if (cursor.token.onNewLine && cursor.dialect.omissions?.placeholder(cursor.source, cursor.token.start)) {
      return left
    }
    const operator = cursor.next().type
    const right = parseOperand(cursor, () => parseBinary(cursor, level + 1))
    left = cursor.finish(left.start, { kind: 'binary', operator, left, right })
  }
}

/** Reads what must follow an operator. */
function parseOperand(cursor: Cursor, parse: (cursor: Cursor) => Expression): Expression {
  if (cursor.lineEnded) {
    const hint = 'add a value, or put an expression that spans lines in parentheses'
    cursor.fail(cursor.justBefore, 'the line ends in the middle of an expression', hint)
  }
  return parse(cursor)
}

function parseUnary(cursor: Cursor): Expression {
  if (!cursor.at('-') && !cursor.at('!')) return parseSteps(cursor, parseTerm(cursor))
  const { type: operator, start } = cursor.next()
  const operand = cursor.nested(cursor.linesMatter, () => parseOperand(cursor, parseUnary))
  return cursor.finish(start, { kind: 'unary', operator, operand })
}

function parseTerm(cursor: Cursor): Expression {
  const { type, start } = cursor.token
  if (type === '"') return parseQuoted(cursor)
  if (type === 'heredoc') return parseHeredoc(cursor)
  if (type === 'number') return parseNumber(cursor)
  if (type === 'name') return parseNamed(cursor)
  const gap = cursor.takeGap('placeholder') ?? cursor.takeGap('ellipsis')
  if (gap) return cursor.at('(') && !cursor.token.onNewLine ? parseCall(cursor, '', start) : gap
  if (type === '.' && /\d/.test(cursor.source.charAt(start + 1))) {
    cursor.needsHcl1(cursor.next(), 'in HCL 2 a number cannot start with a point', 'put a 0 before it')
    return cursor.finish(start, { kind: 'number', text: `0.${cursor.next().text}` })
  }
  if (type === '[') return parseTuple(cursor)
  if (type === '{') return parseObject(cursor)
  if (type === '(') return cursor.finish(start, { kind: 'parentheses', inner: parseEnclosed(cursor, ')') })
  if (cursor.source.startsWith('<<', start)) {
    const hint = 'write <<EOT with no quotes or spaces, and start the text on the next line'
    cursor.fail({ start, end: start + 2 }, 'a heredoc marker must be one word that ends its line', hint)
  }
  return cursor.unexpected(
    'a value',
    type === '/' || type === '.' ? 'put a path in double quotes' : undefined,
  )
}

function parseEnclosed(cursor: Cursor, closer: string): Expression {
  const opening = cursor.open(closer === ')' ? 'parenthesis' : 'index', closer)
  const inner = cursor.nested(false, () => parseExpression(cursor))
  if (cursor.closes(opening)) return inner
  cursor.rejectInvalid()
  return cursor.token.onNewLine
    ? cursor.raise(cursor.brackets.neverClosed(opening))
    : cursor.unexpected(closer)
}

function parseNumber(cursor: Cursor): Expression {
  const token = cursor.next()
  const { text, start } = token
  const runsOn = cursor.at('name') && cursor.token.start === token.end
  if (runsOn || text.indexOf('.') !== text.lastIndexOf('.')) {
    const word = { start, end: start + (matchAt(/[\w.:/+-]+/y, cursor.source, start) ?? text).length }
    cursor.fail(word, `${cursor.textOf(word)} is not a number`, 'put it in double quotes')
  }
  if (/^0x/i.test(text)) cursor.needsHcl1(token, 'HCL 2 has no hexadecimal numbers', 'write it in decimal')
  return cursor.finish(start, { kind: 'number', text })
}

function parseNamed(cursor: Cursor): Expression {
  const { start, text } = cursor.next()
  let name = text
  while (!cursor.lineEnded && cursor.take('::')) {
    if (cursor.lineEnded) cursor.fail(cursor.justBefore, 'a function name must follow ::')
    name += `::${cursor.expect('name', 'a function name after ::').text}`
  }
  if (cursor.at('(') && !cursor.lineEnded) {
    const call = parseCall(cursor, name, start)
    cursor.hcl2Only ??= call
    return call
  }
  if (name !== text) cursor.unexpected(`the arguments of ${name}`)
  // As in region-<N>.
  if (cursor.token.start === cursor.previousEnd && cursor.takeGap('placeholder')) {
    return cursor.finish(start, { kind: 'gap' })
  }
  const value = keywords.get(name)
  return cursor.finish(start, value === undefined ? { kind: 'variable', name } : { kind: 'literal', value })
}

function parseSteps(cursor: Cursor, source: Expression): Expression {
  const steps: Step[] = []
  let inLegacySplat = false
  while (!cursor.lineEnded && (cursor.at('.') || cursor.at('['))) {
    if (cursor.dialect.omissions?.ellipsis(cursor.source, cursor.token.start)) break
    const dotted = cursor.at('.')
    const step = dotted ? parseDotted(cursor) : parseBracketed(cursor)
    if (step.kind === 'splat' && dotted && inLegacySplat) {
      cursor.fail(cursor.justBefore, 'one .* cannot follow another', 'use [*]')
    }
    inLegacySplat = dotted && (inLegacySplat || step.kind === 'splat')
    steps.push(step)
  }
  if (steps.length === 0) return source
  const traversal = cursor.finish(source.start, { kind: 'traversal', source, steps })
  if (source.kind === 'variable') cursor.hcl2Only ??= traversal
  return traversal
}

function parseDotted(cursor: Cursor): Step {
  const dot = cursor.next()
  if (cursor.lineEnded) cursor.fail(dot, 'a name must follow this dot')
  if (cursor.take('*')) return { kind: 'splat', legacy: true }
  if (cursor.takeGap('placeholder')) return { kind: 'member', name: '' }
  if (!cursor.at('number'))
    return { kind: 'member', name: cursor.expect('name', 'a name after the dot').text }
  const index = cursor.next()
  if (!/^\d+(?:e[+-]?\d+)?$/i.test(index.text)) {
    cursor.fail(index, `${index.text} cannot follow a dot`, 'put each index in brackets, as in [0][1]')
  }
  return { kind: 'member', name: index.text }
}

function parseBracketed(cursor: Cursor): Step {
  const star = cursor.peek()
  if (star.type !== '*' || (star.onNewLine && cursor.linesMatter)) {
    return { kind: 'index', key: parseEnclosed(cursor, ']') }
  }
  const closer = tokenAt(cursor.source, star.end)
  if (closer.type !== ']' || (closer.onNewLine && cursor.linesMatter)) cursor.fail(star, 'a ] must follow [*')
  cursor.moveTo(closer.end)
  return { kind: 'splat', legacy: false }
}
