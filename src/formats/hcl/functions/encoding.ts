import { limits } from '../../../base/limits.ts'
import { asNumber, asOrdered, asString } from '../values/convert.ts'
import {
  fail,
  isMapping,
  isSequence,
  list,
  mapping,
  show,
  tuple,
  unknowable,
  type Value,
} from '../values/value.ts'
import { asIs, fixed, type Library } from './definition.ts'

export const encodingFunctions: Library = {
  base64decode: fixed([asString], base64decode),
  base64encode: fixed([asString], (text) => Buffer.from(text).toString('base64')),
  csvdecode: fixed([asString], csvdecode),
  jsondecode: fixed([asString], jsondecode),
  jsonencode: fixed([asIs], toJson),
  urlencode: fixed([asString], (text) => {
    if (text.includes(' ')) unknowable('products write a space as + or as %20')
    return text.replace(/[^\w.~-]/gu, (character) =>
      Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
    )
  }),
}

export function toJson(value: Value): string {
  if (isSequence(value)) return `[${asOrdered(value).map(toJson).join(',')}]`
  if (isMapping(value))
    return `{${[...value.entries].map(([key, item]) => `${toJson(key)}:${toJson(item)}`).join(',')}}`
  return show(value).replace(
    /[<>&\u2028\u2029]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

function base64decode(text: string): string {
  const letters = text.replace(/[\r\n]/g, '')
  if (letters.length % 4 !== 0 || !/^[A-Za-z\d+/]*={0,2}$/.test(letters)) fail('the text is not Base64')
  const decoded = Buffer.from(letters, 'base64').toString()
  return decoded.includes('\ufffd') ? unknowable('bytes that are not text') : decoded
}

function jsondecode(text: string): Value {
  try {
    JSON.parse(text)
  } catch {
    fail('the text is not JSON')
  }
  if (text.split(/[[{]/).length > limits.nestingDepth * 10) unknowable('too large to evaluate')
  // JSON.parse would round the numbers, so each becomes a string, told from real ones by its first letter.
  const tagged = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? `"s${token.slice(1)}` : `"n${token}"`,
  )
  const read = (value: unknown): Value => {
    if (typeof value === 'string') return value.startsWith('n') ? asNumber(value.slice(1)) : value.slice(1)
    if (value === null || typeof value === 'boolean') return value
    if (Array.isArray(value)) return tuple(value.map(read))
    return mapping(Object.entries(value ?? {}).map(([key, item]) => [key.slice(1), read(item)]))
  }
  return read(JSON.parse(tagged))
}

function csvdecode(text: string): Value {
  const field = /(?:"((?:[^"]|"")*)"|([^",\n]*))(,|\n|$)/y
  const source = text.replaceAll('\r\n', '\n')
  const rows: string[][] = []
  let row: string[] = []
  while (field.lastIndex < source.length || row.length > 0) {
    const [whole, quoted, plain = '', ending] = field.exec(source) ?? fail('a quote is out of place')
    if (whole === '\n' && row.length === 0) continue
    row.push(quoted?.replaceAll('""', '"') ?? plain)
    if (ending === ',') continue
    rows.push(row)
    row = []
  }
  const [header = fail('there is no header line'), ...records] = rows
  if (new Set(header).size < header.length) fail('two columns have one name')
  if (records.some((record) => record.length !== header.length)) fail('a row has the wrong number of fields')
  return list(records.map((record) => mapping(header.map((name, index) => [name, record[index] ?? '']))))
}
