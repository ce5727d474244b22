import type { Expression, ObjectItem, Span } from './ast.ts'
import { parseBlock, parseValue, startsItem } from './body.ts'
import type { Opening } from './brackets.ts'
import type { Cursor } from './cursor.ts'
import { parseLoop } from './loop.ts'

export function parseTuple(cursor: Cursor): Expression {
  const opening = cursor.open('list', ']')
  return cursor.nested(false, () => {
    if (cursor.takeWord('for')) return parseFor(cursor, opening)
    return cursor.finish(opening.start, { kind: 'tuple', items: parseSeparated(cursor, opening).items })
  })
}

export function parseCall(cursor: Cursor, name: string, start: number): Expression {
  const opening = cursor.open('function call', ')', start)
  const { items, expandLast } = cursor.nested(false, () => parseSeparated(cursor, opening))
  return cursor.finish(start, { kind: 'call', name, args: items, expandLast })
}

function parseSeparated(cursor: Cursor, opening: Opening): { items: Expression[]; expandLast: boolean } {
  const items: Expression[] = []
  while (!cursor.closes(opening)) {
    const ellipsis = cursor.takeGap('ellipsis')
    const item = ellipsis ?? cursor.expression()
    items.push(item)
    if (opening.closer === ')' && cursor.at('...') && cursor.peek().type === ')') {
      cursor.moveTo(cursor.peek().end)
      return { items, expandLast: true }
    }
    if (cursor.take(',') || ellipsis) continue
    if (cursor.closes(opening)) break
    const gap = cursor.takeGap('ellipsis')
    if (gap) {
      items.push(gap)
      cursor.take(',')
    } else if (item.kind !== 'gap' || !cursor.token.onNewLine) failUnseparated(cursor, opening, item)
  }
  return { items, expandLast: false }
}

function failUnseparated(cursor: Cursor, opening: Opening, item: Expression): never {
  cursor.rejectInvalid()
  const nextIsItem = cursor.token.onNewLine ? startsItem(cursor) : cursor.at('=') || cursor.at('{')
  const onLaterLine = cursor.source.slice(opening.end, cursor.token.start).includes('\n')
  if (nextIsItem && onLaterLine && (cursor.token.onNewLine || item.kind === 'variable')) {
    const hint = `add the missing ${opening.closer}, or put the attributes inside it in { }`
    cursor.fail(opening, `this ${opening.what} is never closed`, hint)
  }
  if (!/^(?:name|number|heredoc|["{[(])$/.test(cursor.token.type)) {
    cursor.unexpected(`a comma or ${opening.closer}`)
  }
  return failMissingComma(cursor, item)
}

function failMissingComma(cursor: Cursor, item: Span): never {
  return cursor.fail(cursor.justBefore, `a comma is missing after ${cursor.textOf(item)}`, 'add a comma')
}

export function parseObject(cursor: Cursor): Expression {
  const opening = cursor.open('object', '}')
  if (cursor.takeWord('for')) return cursor.nested(false, () => parseFor(cursor, opening))
  const items: ObjectItem[] = []
  cursor.nested(true, () => {
    while (!cursor.closes(opening)) {
      const ellipsis = cursor.takeGap('ellipsis')
      const item = ellipsis ? { key: ellipsis, value: ellipsis } : parseObjectItem(cursor)
      items.push(item)
      if (ellipsis) cursor.take(',')
      else endObjectItem(cursor, item)
    }
  })
  return cursor.finish(opening.start, { kind: 'object', items })
}

function parseObjectItem(cursor: Cursor): ObjectItem {
  const { hcl2Only } = cursor
  const key = cursor.expression()
  // To HCL 1, a dotted key is a plain name.
  if (key.kind === 'traversal') cursor.hcl2Only = hcl2Only
  if (!cursor.lineEnded && (cursor.take('=') || cursor.take(':'))) {
    return { key, value: parseValue(cursor, key) }
  }
  if (key.kind === 'gap' && !cursor.at('{')) return { key, value: key }
  const block = parseBlock(cursor, cursor.textOf(key), key)
  cursor.needsHcl1(key, 'HCL 2 allows no block inside an object', `write ${block.name} = { … }`)
  return { key, value: cursor.finish(key.end, { kind: 'gap' }) }
}

function endObjectItem(cursor: Cursor, { key, value }: ObjectItem): void {
  if (cursor.at(',')) {
    if (cursor.token.onNewLine) cursor.needsHcl1(cursor.token, 'in HCL 2 a comma cannot start a line here')
    cursor.next()
  } else if (!cursor.lineEnded && !/^[}\])]$/.test(cursor.token.type) && !cursor.takeGap('ellipsis')) {
    cursor.rejectInvalid()
    const item = { start: key.start, end: value.end }
    if (!startsItem(cursor)) failMissingComma(cursor, item)
    cursor.needsHcl1(cursor.justBefore, `a comma is missing after ${cursor.textOf(item)}`, 'add a comma')
  }
}

function parseFor(cursor: Cursor, opening: Opening): Expression {
  const loop = parseLoop(cursor)
  cursor.expect(':', 'the : of this for expression')
  let key: Expression | undefined
  let value = cursor.expression()
  if (opening.closer === '}' && (value.kind !== 'gap' || cursor.at('=>'))) {
    cursor.expect('=>', 'the => between the key and the value')
    key = value
    value = cursor.expression()
  }
  const grouped = key !== undefined && cursor.take('...')
  const condition = cursor.takeWord('if') ? cursor.expression() : undefined
  cursor.takeGap('ellipsis')
  if (!cursor.closes(opening)) cursor.unexpected(`the ${opening.closer} that ends this for expression`)
  const expression = cursor.finish(opening.start, { kind: 'for', ...loop, key, value, grouped, condition })
  cursor.hcl2Only ??= expression
  return expression
}
