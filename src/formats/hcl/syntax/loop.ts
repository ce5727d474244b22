import type { Loop } from './ast.ts'
import type { Cursor } from './cursor.ts'

/** Reads `k, v in collection`, which follows `for` in expressions and in templates. */
export function parseLoop(cursor: Cursor): Loop {
  const name = (): string =>
    cursor.takeGap('placeholder') ? '' : cursor.expect('name', 'a variable name after for').text
  const first = name()
  const second = cursor.take(',') ? name() : undefined
  if (!cursor.takeWord('in')) cursor.unexpected('the word in')
  const collection = cursor.expression()
  return { keyName: second === undefined ? undefined : first, valueName: second ?? first, collection }
}
