import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readBaseline, writeBaseline } from '../../src/check/baseline.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { siteOf } from '../support/checks.ts'
import { makeSite, read } from '../support/sites.ts'

const site = await loadSite({ dir: siteOf({ 'content/docs/a.mdx': 'One.' }) })
const fileOf = (content) => join(makeSite({ 'known.json': content }), 'known.json')
const conflict =
  '{\n  "version": 1,\n  "findings": [\n<<<<<<< HEAD\n    {"rule":"a"}\n=======\n>>>>>>> b\n  ]\n}\n'

test.each([
  '# Notes',
  '{ "name": "docs", "version": "1.0.0" }',
  '{ "findings": [], "summary": {} }',
  '{ "version": 2, "findings": [], "pages": [] }',
  '\0\0\0',
])('the file %j is never overwritten', (content) => {
  const path = fileOf(content)
  expect(() => writeBaseline(path, [{ site, findings: [] }], (_, file) => file)).toThrow(
    /is not a baseline, so it is left alone/,
  )
  expect(read(path, '')).toBe(content)
})

test.each(['', conflict, conflict.slice(0, 33), '\uFEFF{"version":1,\r\n"findings":[],"pages":[]}'])(
  'the baseline %j can be written again',
  (content) => {
    const path = fileOf(content)
    writeBaseline(path, [{ site, findings: [] }], (_, file) => file)
    expect(readBaseline(path).pages).toHaveLength(1)
  },
)

test.each([
  [conflict, /known\.json:4: .*merge conflict/],
  ['{\n"version": 1\n"findings": []}', /known\.json:3: .*comma/],
  ['{"version": 1, "pages": [], "findings": [\n\n{"rule": 7}]}', /known\.json:3: .*findings\.0\.rule/],
])('a damaged baseline is refused with its line (%#)', (content, message) => {
  expect(() => readBaseline(fileOf(content))).toThrow(message)
})

test('a baseline is read however large it is', () => {
  const path = fileOf('')
  const finding = { rule: 'broken-link', file: 'content/docs/a.mdx', line: 8, target: 'x'.repeat(5000) }
  writeBaseline(path, [{ site, findings: Array(1000).fill(finding) }], (_, file) => file)
  expect(readBaseline(path).findings).toHaveLength(1000)
})
