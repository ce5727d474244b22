import { expect, test } from 'vitest'
import { Sources } from '../../../src/base/files/sources.ts'
import { readDescription } from '../../../src/formats/data/data-file.ts'
import { computed } from '../../../src/formats/data/reading.ts'
import { makeSite } from '../../support/sites.ts'

const describedBy = (text, file = 'site.js', name = undefined) =>
  readDescription(new Sources(makeSite({ [file]: text })), file, name)

test.each([
  ['CommonJS', 'module.exports = { a: [1, true, null] }', { a: [1, true, null] }],
  ['variables and members', "const v = { n: 'x' }\nexport default { a: v.n, v }", { a: 'x', v: { n: 'x' } }],
  ['joined strings', `const v = 'x'\nexport default [v + '/y', \`/\${v}\`]`, ['x/y', '/x']],
  [
    'spreads',
    'const a = [1], b = { c: 1, d: 1 }\nexport default [...a, { ...b, d: 2 }]',
    [1, { c: 1, d: 2 }],
  ],
  ['a wrapper', 'export default define({ a: 1 })', { a: 1 }],
  ['a function', 'export default async function make() { const a = 1; return { a } }', { a: 1 }],
  ['a renamed export', 'const site = { a: 1 }\nexport { site as default }', { a: 1 }],
  ['a resolved path', "module.exports = { a: require.resolve('./b.js') }", { a: './b.js' }],
  [
    'what only running could tell',
    'export default [process.env.A, f(), ...more, 1]',
    [computed, computed, computed, 1],
  ],
  ['variables that name each other', 'const a = b, b = a\nexport default [a]', [computed]],
])('reads %s', async (_name, text, value) => {
  expect(await describedBy(text)).toMatchObject({ value, findings: [] })
})

test('runs and imports nothing', async () => {
  const text = "import x from 'not-installed'\nthrow new Error('ran')\nexport const site = { a: 1 }"
  expect((await describedBy(text, 'site.mjs', 'site')).value).toEqual({ a: 1 })
})

test('a value in TypeScript is placed where it was written', async () => {
  const text =
    "import type { Site } from 'x'\n\ninterface More {\n  a: 1\n}\nconst home: string = '/start'\nexport default { links: [home] } satisfies Site"
  const { value, locate } = await describedBy(text, 'site.ts')
  expect(value).toEqual({ links: ['/start'] })
  expect(locate(['links', 0])).toEqual({ file: 'site.ts', line: 6, column: 23, length: 6 })
})

test.each([
  ['site.js', 'export default {\n  a: ,\n}', 2, 'invalid JavaScript'],
  ['site.ts', 'export default {\n  a: ,\n}', 2, 'invalid TypeScript'],
  ['site.js', 'const a = 1', 1, 'no default export'],
])('%s holding %j gets a finding', async (file, text, line, cause) => {
  expect((await describedBy(text, file)).findings).toMatchObject([
    { at: { file, line }, message: expect.stringContaining(cause) },
  ])
})

test('variables that double at each step do not hang the reader', async () => {
  const steps = Array.from({ length: 40 }, (_, n) => `const v${n + 1} = [v${n}, v${n}]`)
  const { value } = await describedBy(`const v0 = 1\n${steps.join('\n')}\nexport default { a: 1, b: v40 }`)
  expect([value.a, value.b[1]]).toEqual([1, computed])
})
