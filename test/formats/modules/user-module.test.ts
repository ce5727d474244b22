import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { importUserModule } from '../../../src/formats/modules/user-module.ts'
import { makeSite, writeFiles } from '../../support/sites.ts'

const load = (root, file) => importUserModule(join(root, file))

describe.each(['module', 'commonjs'])('in a package of type %s', (type) => {
  test.each([
    ['a.js', 'module.exports = { n: require("./b.js").n }', 'exports.n = 1'],
    ['a.js', 'import { n } from "./b.js"; export default { n: await n }', 'export const n = 1'],
    ['a.ts', 'import b from "./b"; const n: number = b; export default { n }', 'module.exports = 1'],
    ['a.cjs', 'module.exports = { n: require("node:path").sep.length }', ''],
  ])('%s: %s', async (file, text, other) => {
    const root = makeSite({ 'package.json': JSON.stringify({ type }), [file]: text, 'b.js': other })
    expect((await load(root, file)).exports.default).toEqual({ n: 1 })
  })
})

test('loads afresh, lists its inputs and writes nothing', async () => {
  const root = makeSite({ 'a.mjs': 'export { default } from "./n.json"', 'n.json': '1' })
  const first = await load(root, 'a.mjs')
  writeFiles(root, { 'n.json': Buffer.from('\uFEFF2\r\n', 'utf16le') })
  const second = await load(root, 'a.mjs')
  expect([first.exports.default, second.exports.default]).toEqual([1, 2])
  expect(second.hash).not.toBe(first.hash)
  expect(second.inputs.sort()).toEqual([join(root, 'a.mjs'), join(root, 'n.json')])
  expect(readdirSync(root).sort()).toEqual(['a.mjs', 'n.json'])
})

test('each file knows its own place', async () => {
  const root = makeSite({
    'a.js': `import { createRequire } from 'node:module'
      import folder from './lib/b.cjs'
      const require = createRequire(import.meta.url)
      export default [import.meta.url, folder, require('./n.json')]`,
    'lib/b.cjs': '#!/usr/bin/env node\nmodule.exports = __dirname',
    'n.json': '3',
  })
  const url = pathToFileURL(join(root, 'a.js')).href
  expect((await load(root, 'a.js')).exports.default).toEqual([url, join(root, 'lib'), 3])
})

test('packages come from the site, and else from ours; React and plumbdoc are always ours', async () => {
  const root = makeSite({
    'a.jsx': `import own from 'own'; import gfm from 'remark-gfm'
      export default [own, typeof gfm, typeof require('plumbdoc').defineConfig, (<b />).type]`,
    'node_modules/own/index.js': 'module.exports = __filename',
    'node_modules/react/jsx-runtime.js': 'throw new Error("a second React")',
  })
  const { exports, inputs } = await load(root, 'a.jsx')
  expect(exports.default).toEqual([join(root, 'node_modules/own/index.js'), 'function', 'function', 'b'])
  expect(inputs).toEqual([join(root, 'a.jsx')])
})

test('contents stand in for the entry', async () => {
  const root = makeSite({ 'a.mdx': '# Not code' })
  const { exports } = await importUserModule(join(root, 'a.mdx'), { contents: 'export const n = 4' })
  expect(exports.n).toBe(4)
})

test.each([
  ['a syntax error', '\nconst = 1', /Expected identifier/],
  ['a missing import', '\nimport "./gone.js"', /Could not resolve "\.\/gone\.js"/],
  ['a throw', '\nthrow new Error("no")', /^no$/],
  ['a legacy code page', Buffer.from('\n"caf\xe9"', 'latin1'), /not valid UTF-8/],
])('%s is placed in the file that has it', async (_, text, reason) => {
  const root = makeSite({ 'a.js': 'import "./b c.js"', 'b c.js': text })
  await expect(load(root, 'a.js')).rejects.toMatchObject({
    name: 'UserError',
    file: join(root, 'b c.js'),
    line: 2,
    reason: expect.stringMatching(reason),
  })
})

test('the same code runs again on each load, without becoming a new module', async () => {
  const text = `import { readFileSync } from 'node:fs'
export * from 'node:path'
export const { resolve: url } = import.meta
export default readFileSync(__dirname + '/n.txt', 'utf8')`
  const root = makeSite({ 'a.mjs': text, 'n.txt': '1' })
  const first = await load(root, 'a.mjs')
  writeFiles(root, { 'n.txt': '2' })
  const second = await load(root, 'a.mjs')
  expect([first.exports.default, second.exports.default, second.exports.join]).toEqual(['1', '2', join])
  // Each module has its own function there.
  expect(second.exports.url).toBe(first.exports.url)
})
