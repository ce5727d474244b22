import type { Attribute, Block, Body, Expression, Gap, Span } from './ast.ts'
import type { Opening } from './brackets.ts'
import { indentationAt, matchAt } from './characters.ts'
import type { Cursor } from './cursor.ts'
import { parseQuoted } from './template.ts'

const word = String.raw`(?:[\w\u0080-\uffff.-]+(?![\w\u0080-\uffff.-])|"[^"\n]*")`
const itemStart = new RegExp(String.raw`${word}[ \t]*(?:=(?![=>])|(?:${word}[ \t]*){0,4}\{)`, 'y')

/** Whether what comes next looks like the start of an attribute or a block. */
export function startsItem(cursor: Cursor): boolean {
  return matchAt(itemStart, cursor.source, cursor.token.start) !== undefined
}

/** Reads up to the end of a block, or of the file when there is no opening. */
export function parseBody(cursor: Cursor, opening?: Opening): Body {
  const body: Body = []
  const names = cursor.dialect.hcl1 ? undefined : new Set<string>()
  const oneLine = opening !== undefined && !cursor.token.onNewLine
  while (opening ? !cursor.closes(opening) : !cursor.at('end')) {
    if (!opening && takeCloser(cursor, body)) continue
    const item = cursor.takeGap('ellipsis') ?? parseItem(cursor)
    body.push(item)
    if (item.kind === 'gap') {
      cursor.take(',')
      continue
    }
    if (item.kind === 'attribute') {
      if (names?.has(item.name)) cursor.fail(item, `${item.name} is set twice, which HCL 2 does not allow`)
      names?.add(item.name)
    }
    endItem(cursor, item, oneLine)
  }
  return body
}

/** An excerpt that starts inside a block may close it, to the left of its own lines. */
function takeCloser(cursor: Cursor, body: Body): boolean {
  const { source, token } = cursor
  if (token.type !== '}' && token.type !== ']') return false
  const first = cursor.dialect.omissions?.openStart ? body.find((item) => item.kind !== 'gap') : null
  if (first === null || (first && indentationAt(source, token.start) >= indentationAt(source, first.start))) {
    const message = `this ${token.type} closes nothing`
    cursor.fail(token, message, 'delete it, or add the opening that it belongs to')
  }
  cursor.next()
  cursor.take(',')
  return true
}

function parseItem(cursor: Cursor): Attribute | Block | Gap {
  const { start } = cursor.token
  const placeholder = cursor.takeGap('placeholder')
  if (placeholder && (cursor.token.onNewLine || cursor.at('}'))) return placeholder
  const name = placeholder ? '' : parseKey(cursor)
  const key = { start, end: cursor.previousEnd }
  if (cursor.token.onNewLine || !cursor.take('=')) return parseBlock(cursor, name, key)
  const value = parseValue(cursor, key)
  return { kind: 'attribute', name, value, start, end: value.end }
}

/** Gives an empty name for a key with a placeholder in it. */
function parseKey(cursor: Cursor): string {
  const { start } = cursor.token
  if (cursor.at('"')) {
    const quoted = parseQuoted(cursor)
    if (!cursor.at(':')) {
      const hint = 'drop the quotes, or make the block an object: name = { … }'
      cursor.needsHcl1(quoted, `HCL 2 allows no quotes around the name ${cursor.textOf(quoted)}`, hint)
    }
    return cursor.source.slice(start + 1, quoted.end - 1)
  }
  const { text, end } = cursor.expect('name', 'an attribute or a block')
  if (cursor.token.start !== end) return text
  if (cursor.takeGap('placeholder')) return ''
  const rest = matchAt(/\.[\w.-]+/y, cursor.source, end)
  if (!rest) return text
  cursor.moveTo(end + rest.length)
  cursor.needsHcl1({ start, end: cursor.previousEnd }, `HCL 2 allows no dots in the name ${text}${rest}`)
  return text + rest
}

/** Reads what follows the `=` of an attribute or an object's item. */
export function parseValue(cursor: Cursor, key: Span): Expression {
  const { type, onNewLine } = cursor.token
  if (onNewLine || type === '}' || type === ',') {
    const follows = /^(?:number|heredoc|["{[]|\.\.\.|<)$/.test(type) && !startsItem(cursor)
    if (!follows) cursor.fail(key, `${cursor.textOf(key)} has no value`, 'add one after the =')
    cursor.needsHcl1(key, `in HCL 2 the value of ${cursor.textOf(key)} must start on the same line`)
  }
  const value = cursor.expression()
  // As in: true | false
  const choices = cursor.dialect.omissions && cursor.token.text === '|' && value.kind !== 'traversal'
  const rest =
    choices && matchAt(/(?:\| *(?:"[^"\n]*"|\w+|<[^<>\n]+>) *)+/y, cursor.source, cursor.token.start)
  if (rest) cursor.moveTo(cursor.token.start + rest.length)
  return value
}

/** Reads the labels and the body that follow a block's name. */
export function parseBlock(cursor: Cursor, name: string, key: Span): Block {
  const labels: string[] = []
  while (!cursor.token.onNewLine) {
    const label = parseLabel(cursor)
    if (label === undefined) break
    labels.push(label)
  }
  const header = { start: key.start, end: cursor.previousEnd }
  if (!cursor.at('{')) failHeader(cursor, key, header)
  if (cursor.token.onNewLine) {
    cursor.needsHcl1(cursor.token, `in HCL 2 the { must be on the same line as ${cursor.textOf(header)}`)
  }
  const opening = cursor.open('block', '}', key.start)
  const body = cursor.nested(true, () => parseBody(cursor, opening))
  return { kind: 'block', name, labels, body, start: key.start, end: cursor.previousEnd }
}

function parseLabel(cursor: Cursor): string | undefined {
  if (cursor.at('name')) return cursor.next().text
  if (cursor.at('"')) {
    const label = parseQuoted(cursor)
    if (label.parts.some((part) => part.kind !== 'text')) {
      cursor.needsHcl1(label, 'HCL 2 allows no ${…} in the label of a block')
    }
    return cursor.source.slice(label.start + 1, label.end - 1)
  }
  if (cursor.at('{') && cursor.source[cursor.token.end] !== '{') return undefined
  const optional =
    cursor.dialect.omissions && matchAt(/\[[\w -]+\](?= *\{)/y, cursor.source, cursor.token.start)
  if (optional) cursor.moveTo(cursor.token.start + optional.length)
  return optional || cursor.takeGap('placeholder') || cursor.takeGap('ellipsis') ? '' : undefined
}

function failHeader(cursor: Cursor, key: Span, header: Span): never {
  const { token } = cursor
  const name = cursor.textOf(key)
  if (!token.onNewLine) {
    cursor.rejectInvalid()
    if (token.type === ':') cursor.fail(token, `${name} is followed by a colon, where HCL needs =`, 'write =')
    if (token.type === '==') cursor.fail(token, `${name} is followed by ==, which compares`, 'write =')
    if (token.type === '=') {
      const hint = 'drop the = to make it a block, or give the attribute a single name'
      cursor.fail(token, `${cursor.textOf(header)} has a label, so = cannot follow it`, hint)
    }
  }
  const hint = `write ${name} = … for an attribute, or ${cursor.textOf(header)} { … } for a block`
  return cursor.fail(key, `an = or a { is missing after ${name}`, hint)
}

function endItem(cursor: Cursor, item: Attribute | Block, oneLine: boolean): void {
  const { token } = cursor
  if (cursor.take(',')) {
    cursor.needsHcl1(token, 'HCL 2 allows no comma after an attribute or a block', 'start a new line instead')
  } else if (token.onNewLine) {
    if (oneLine && token.type !== 'end') {
      cursor.needsHcl1(item, 'in HCL 2 a block that spans lines must have nothing after its {')
    }
  } else if (token.type === '}') {
    if (cursor.depth === 0 || (oneLine && item.kind === 'attribute')) return
    const message = oneLine
      ? 'a one-line block may hold one attribute and no block'
      : 'this } needs its own line'
    cursor.needsHcl1(oneLine ? item : token, `in HCL 2 ${message}`)
  } else if (!cursor.takeGap('ellipsis') && !cursor.takeGap('placeholder')) {
    cursor.rejectInvalid()
    if (token.start === cursor.previousEnd || !startsItem(cursor)) failTrailing(cursor, item)
    cursor.needsHcl1(token, `in HCL 2 ${cursor.textOf(token)} must start a new line`)
  }
}

function failTrailing(cursor: Cursor, item: Attribute | Block): never {
  const { token, source } = cursor
  const rest = { start: token.start, end: token.start + (matchAt(/.*/y, source, token.start)?.length ?? 0) }
  const text = cursor.textOf(rest).trim()
  if (item.kind === 'block') cursor.fail(rest, `${text} cannot follow the block on the same line`)
  const touchesString = item.value.kind === 'template' && token.start === item.end
  const hint = touchesString
    ? 'write a quote inside a string as \\"'
    : 'quote the whole value, or delete the rest'
  return cursor.fail(rest, `${text} is left over after the value of ${item.name || 'this attribute'}`, hint)
}
