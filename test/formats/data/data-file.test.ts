import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Sources } from '../../../src/base/files/sources.ts'
import { readDataFile } from '../../../src/formats/data/data-file.ts'
import { makeSite, writeFiles } from '../../support/sites.ts'

const readAs = (file, text, more = {}) => readDataFile(new Sources(makeSite({ [file]: text, ...more })), file)

test('any JSON reads the same as .json, CommonJS and ESM', async () => {
  const root = makeSite({})
  const forms = { 'a.json': '', 'a.js': 'module.exports = ', 'a.mjs': 'export default ' }
  const property = fc.asyncProperty(fc.jsonValue({ maxDepth: 4 }), async (value) => {
    const json = JSON.stringify(value, null, 1)
    for (const [file, lead] of Object.entries(forms)) {
      const data = await readDataFile(new Sources(writeFiles(root, { [file]: lead + json })), file)
      expect([data.value, data.findings]).toEqual([JSON.parse(json), []])
    }
  })
  await fc.assert(property, { seed: 1, numRuns: 60 })
})

test.each([
  ['a.json', '[\r\n  {"a": "xy"}]'],
  ['a.js', '\uFEFF/* c */ const list = [\r  {a:   `xy`}]\nmodule.exports = list'],
])('%s: a string is located inside its quotes, and what is absent at its parent', async (file, text) => {
  const { locate } = await readAs(file, text)
  expect(locate([0, 'a'])).toEqual({ file, line: 2, column: 10, length: 2 })
  expect(locate([0, 'b'])).toEqual({ file, line: 2, column: 3 })
})

test('a trailing comma is a problem at the comma, and loses nothing', async () => {
  const data = await readAs('a.json', '[\n{"a": 1,\n},\n2,\n]')
  expect(data).toMatchObject({ value: [{ a: 1 }, 2], complete: true })
  expect(data.findings.map(({ at }) => [at.line, at.column])).toEqual([
    [2, 8],
    [4, 2],
  ])
})

test.each([
  ['a.json', '[\n1 2]', 2, /comma is missing/],
  ['a.json', '', 1, /value should be here/],
  ['a.json', '['.repeat(100_000), 1, /nested over the limit/],
  ['a.js', `module.exports = ${'['.repeat(100_000)}`, 1, /nested over the limit/],
  ['a.js', 'export default [\n{a: 1 b: 2}]', 2, /invalid JavaScript/],
  ['a.js', 'export default []\nmissing()', 2, /missing is not defined/],
  ['a.js', 'export const a = []', 1, /exports no data/],
  ['a.json', Buffer.from('[\n"caf\xe9"]', 'latin1'), 2, /not valid UTF-8/],
])('bad input %# is one problem at its line', async (file, text, line, message) => {
  const { findings, complete } = await readAs(file, text)
  expect(findings).toMatchObject([{ at: { line }, message: expect.stringMatching(message) }])
  expect(complete).toBe(false)
})

test('a file that computes its data is run, and its entries are traced to their lines', async () => {
  const text = `const list = [
    { to: '/same' },
    ...[
      'alpha',
      'beta',
    ].map((name) => ({ to: \`/x/\${name}\` })),
  ]
  list.push({ to: '/same' }, ...require('./more.json'))
  module.exports = async () => list`
  const { value, locate } = await readAs('a.js', text, { 'more.json': '[{"to": "/elsewhere"}]' })
  expect(value).toHaveLength(5)
  expect([0, 1, 2, 3, 4].map((index) => locate([index, 'to']).line)).toEqual([2, 4, 5, 8, 9])
})
