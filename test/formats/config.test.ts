import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Sources } from '../../src/base/files/sources.ts'
import { readConfigFile } from '../../src/formats/config/setting.ts'
import { unknown } from '../../src/formats/config/value.ts'
import { makeSite } from '../support/sites.ts'

function describedBy(text, file = 'site.js', name = undefined, others = {}) {
  const config = readConfigFile(new Sources(makeSite({ [file]: text, ...others })), file, name)
  return { ...config, value: config.root.data }
}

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
    [unknown, unknown, unknown, 1],
  ],
  ['a later assignment', 'const a = { b: 1 }\na.b = 2\nexport default { a }', { a: { b: 2 } }],
  [
    'an assignment that may not happen',
    'const a = { b: 1, c: 1 }\nif (x) a.b = 2\nexport default a',
    { b: unknown, c: 1 },
  ],
  ['a push', 'const a = [1]\na.push(2)\nfor (const x of y) a.push(x)\nexport default a', [1, 2, unknown]],
  ['a change in a callback', 'let a = 1\nlist.forEach(() => { a = 2 })\nexport default [a]', [unknown]],
  [
    'a function of its own',
    "const doc = (id, { at = 'a' } = {}) => at + id\nexport default ['b'].map((id) => doc(id))",
    ['ab'],
  ],
  ['a wrapper around a variable', 'const site = wrap(define({ a: 1 }))\nmodule.exports = site', { a: 1 }],
  [
    'path helpers',
    "import path, { resolve } from 'node:path'\nexport default [path.join(__dirname, 'a'), resolve(import.meta.dirname, '../b')]",
    ['a', '../b'],
  ],
  ['a function that calls itself', 'const f = () => f()\nexport default [f()]', [unknown]],
  ['variables that name each other', 'const a = b, b = a\nexport default [a]', [unknown]],
])('reads %s', (_name, text, value) => {
  expect(describedBy(text)).toMatchObject({ value, findings: [] })
})

test('runs and imports nothing', () => {
  const text = "import x from 'not-installed'\nthrow new Error('ran')\nexport const site = { a: 1 }"
  expect(describedBy(text, 'site.mjs', 'site').value).toEqual({ a: 1 })
})

test('a value in TypeScript is placed where it was written', () => {
  const text =
    "import type { Site } from 'x'\n\ninterface More {\n  a: 1\n}\nconst home: string = '/start'\nexport default { links: [home] } satisfies Site"
  const { value, root } = describedBy(text, 'site.ts')
  expect(value).toEqual({ links: ['/start'] })
  expect(root.get('links', 0).at).toEqual({ file: 'site.ts', line: 6, column: 23, length: 6 })
})

test.each([
  ['site.js', 'export default {\n  a: ,\n}', 2, 'invalid JavaScript'],
  ['site.ts', 'export default {\n  a: ,\n}', 2, 'invalid TypeScript'],
  ['site.js', 'const a = 1', 1, 'no default export'],
])('%s holding %j gets a finding', (file, text, line, cause) => {
  expect(describedBy(text, file).findings).toMatchObject([
    { at: { file, line }, message: expect.stringContaining(cause) },
  ])
})

test('variables that double at each step do not hang the reader', () => {
  const steps = Array.from({ length: 40 }, (_, n) => `const v${n + 1} = [v${n}, v${n}]`)
  const { value } = describedBy(`const v0 = 1\n${steps.join('\n')}\nexport default { a: 1, b: v40 }`)
  expect([value.a, value.b[1]]).toEqual([1, unknown])
})

test('local imports are followed, and their values are placed in their own files', () => {
  const { value, root, packages } = describedBy(
    "import base, { name } from './base'\nimport math from 'remark-math'\nconst { list } = require('./deep/old.cjs')\nexport default { ...base, name, list, math }",
    'site.js',
    'default',
    {
      'base.ts':
        "import back from './site.js'\nexport const name: string = 'kiln'\nexport default { url: '/a', back }",
      'deep/old.cjs': "exports.list = [require('../data.json').b, require('path').join(__dirname, 'x')]",
      'data.json': '{\n"b": "c" }',
    },
  )
  expect(value).toEqual({ url: '/a', back: unknown, name: 'kiln', list: ['c', 'deep/x'], math: unknown })
  expect([root.get('name').at, root.get('list', 0).at]).toMatchObject([
    { file: 'base.ts', line: 2 },
    { file: 'data.json', line: 2 },
  ])
  expect([root.get('math').module, packages.has('remark-math')]).toEqual(['remark-math', true])
})

test('a key that an unknown spread may hold is unknown, and is noted once it is asked for', () => {
  const { root, notes } = describedBy("export default {\n  ...more(),\n  a: env ? 'x' : 'y',\n  b: {} }")
  expect([root.get('c').isUnknown, root.get('b', 'c').isAbsent, notes.size]).toEqual([true, true, 0])
  expect(
    root
      .get('a')
      .candidates()
      .map(({ data }) => data),
  ).toEqual(['x', 'y'])
  expect(root.get('a').text()).toBeUndefined()
  expect([...notes]).toEqual([expect.stringMatching(/^site.js:3: a is computed/)])
})

test('any program is read to an end', () => {
  const pieces = [
    'a',
    'b',
    'a.b',
    'a(b)',
    '[...a, ...a]',
    '{ ...a, b }',
    '() => a(a)',
    'a ? b : a',
    'a + a',
    "'x'",
    'a.map(b)',
  ]
  const statement = fc.tuple(
    fc.constantFrom('a =', 'b =', 'a.b =', 'if (c) a =', 'b[0] ='),
    fc.constantFrom(...pieces),
  )
  fc.assert(
    fc.property(fc.array(statement, { maxLength: 40 }), (statements) => {
      const text = `let a = {}, b = [];${statements.map((each) => each.join(' ')).join(';\n')};\nexport default { a, b }`
      expect(describedBy(text).findings).toEqual([])
    }),
    { seed: 24, numRuns: 200 },
  )
})

test('reads YAML with its anchors and tags, and knows where each key stands', () => {
  const { root, value } = describedBy(
    'a: &both { b: true, c: "no" }\nd:\n  <<: *both\n  e: !ENV [X, 1.10]\n',
    'site.yml',
  )
  expect(value.d).toEqual({ b: true, c: 'no', e: ['X', '1.10'] })
  expect(root.get('d', 'e').tag).toBe('!ENV')
  expect(root.get('d').keyAt('e')).toMatchObject({ line: 4, column: 3 })
})

test('places each string of a TOML file, also one that repeats', () => {
  const { root } = describedBy('# "x"\na = "x"\n[b]\nc = [\n  "x",\n]\n', 'site.toml')
  expect([root.get('a').at.line, root.get('b', 'c', 0).at.line]).toEqual([2, 5])
})

test.each([
  ['site.yml', 'a: 1\n b: 2', 'invalid YAML'],
  ['site.toml', 'a = 1\nb = = 2', 'invalid TOML'],
])('says where %s is not valid', (file, text, message) => {
  expect(describedBy(text, file).findings).toMatchObject([
    { at: { line: 2 }, message: expect.stringContaining(message) },
  ])
})

test("lists the calls of packages' functions, with the variables around them", () => {
  const { calls } = describedBy(
    "import { load } from 'kiln'\nconst docs = load(pages, { base: '/a' })\nexport default {}",
  )
  expect(calls).toMatchObject([{ module: 'kiln', name: 'load', variable: 'docs', mentions: ['pages'] }])
  expect(calls[0].args.get(1, 'base').text()).toBe('/a')
})
