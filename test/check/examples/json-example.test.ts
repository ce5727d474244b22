import fc from 'fast-check'
import { expect, test } from 'vitest'
import { jsonFinding, jsonFindings } from '../../../src/check/examples/json-example.ts'
import { marked } from './marked.ts'

test.each([
  '"a": 1,\n"b": {\n  "c": 2\n},',
  '{"a": 1}\n{"a": 2}',
  '{"a": 1},\n{"a": 2}',
  '{\n  "a": 1,\n  // ...\n}',
  '{\n  ...\n  "a": 1\n  ...\n  "b": [...],\n  "c": {...},\n  "d": [1, ...],\n  "e": ...\n}',
  '{\n  "a": [\n    1,\n  ...',
  '...\n    "a": 1\n  }\n}',
  '{\n  "port": <PORT>,\n  <KEY>: $VALUE,\n  "on": true | false,\n  "id": ${ID},\n  "n": {{ .N }}\n}',
  '{\n  // The room.\n  "a": 1 /* or 2 */\n}',
  '{\n  "a": ...\n  "b": 1,\n  "..."\n}',
  'HTTP/1.1 200 OK\n\n{"a": 1}',
  '{\n  "compilerOptions": {\n    "strict": true,\n  }\n}',
  '{ "vueCompilerOptions": {}, }',
  '$ curl localhost\n{"a": 1}',
  '',
])('passes %j', (source) => {
  expect(jsonFinding(source)).toBeUndefined()
})

test.each([
  ['{\n  "a": 1§,\n}', 'trailing comma before }'],
  ['[1§, // one\n]', 'trailing comma before ]'],
  ['{\n  "a": §1\n  "b": 2\n}', 'a comma is missing after "a": 1'],
  ['"a": §1\n"b": 2', 'a comma is missing'],
  ['{\n  ...\n  "a": "x...§"\n  "b": <B>\n  ...', 'a comma is missing'],
  ['{§"a", null}', 'a colon is missing after the key "a"'],
  ['{§a: 1}', 'the key a needs double quotes'],
  ["{§'a': 1}", 'single quotes'],
  ['{"a": §True}', 'True is not a JSON value'],
  ['{"a": §01}', '01 is not a JSON value'],
  ['{§“a”: 1}', 'curly quote'],
  ['{"a":§\u00a01}', 'no-break space'],
  ['{"a": "C:§\\data"}', '\\d is not an escape'],
  ['{\n  "a": §"x,\n  "b": 1\n}', 'this string is never closed'],
  ['{\n  "a": §{\n    "b": 1\n}', 'this object is never closed'],
  ['{\n  "a": §[1,\n  "b": 1\n}', 'this array is never closed'],
  ['[\n  §{\n    "a": 1,\n  {\n  }\n]', 'this object is never closed'],
  ['{}\n§}', 'closes nothing'],
  ['{"a": 1,§, "b": 2}', 'expected a key'],
  ['§room "a" {\n  on = true\n}', 'this example is HCL'],
  ['# Policy\n§on = true', 'this example is HCL'],
  ['§{\n  on = true\n}', 'this example is HCL'],
])('finds the mistake in %j', (text, message) => {
  const { source, start } = marked(text)
  expect(jsonFinding(source)).toMatchObject({ start, message: expect.stringContaining(message) })
})

test('deep nesting is a finding', () => {
  expect(jsonFinding('['.repeat(50_000))?.message).toMatch(/nested more than 100/)
})

test('agrees with JSON.parse once any one mark is taken from a document', () => {
  const word = fc.stringMatching(/^[a-z]{1,4}$/)
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      word,
      fc.integer(),
      fc.array(tie('value')),
      fc.dictionary(word, tie('value')),
    ),
  }))
  const property = fc.property(value, fc.nat(), (inner, pick) => {
    const text = JSON.stringify({ root: inner }, null, 2)
    // The comment takes it off the fast path.
    expect(jsonFinding(`// note\n${text}`)).toBeUndefined()
    const marks = [...text.matchAll(/[{}[\],:"]/g)]
    const { index } = marks[pick % marks.length]
    const broken = text.slice(0, index) + text.slice(index + 1)
    expect(() => JSON.parse(broken)).toThrow()
    expect(jsonFinding(broken)).toBeDefined()
  })
  fc.assert(property, { seed: 3, numRuns: 500 })
})

test('the mistakes behind one that can be fixed are reported too, as they will be after the fix', () => {
  const source = '{\n  "a": [1,],\n  "b": [2,]\n  "c": 3\n}'
  const findings = jsonFindings(source)
  expect(findings.map(({ start, end }) => source.slice(start - 1, end))).toEqual(['1,', '2,', ',]'])
  expect(findings[2].message).toBe(jsonFinding(source.replaceAll(',]', ']')).message)
})
