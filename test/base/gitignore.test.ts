import fc from 'fast-check'
import { expect, test } from 'vitest'
import { OverlayFs } from '../../src/base/files/overlay-fs.ts'
import { walk } from '../../src/base/files/walk.ts'
import { git } from '../support/checks.ts'
import { makeSite, writeFiles } from '../support/sites.ts'

const files = [
  'a.md',
  'b.log',
  'B1.txt',
  'a b',
  'docs/a.md',
  'docs/b.log',
  'docs/out/a.md',
  'out/a.md',
  'out/docs/c',
]
const patterns = [
  '*',
  '*.log',
  '/a.md',
  'a.m?',
  'out',
  'out/',
  '/out/*',
  'docs/**',
  '**/out/a.md',
  '[Bb]1.t[x]t',
  'a\\ b',
  'docs/*.md',
  'b.log  ',
  '*/',
]
const list = fc
  .array(fc.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...patterns)), { maxLength: 3 })
  .map((rules) => rules.map((rule) => `${rule.join('')}\n`).join(''))

test('a walk leaves out just what git ignores, whichever list says so', () => {
  const top = makeSite(Object.fromEntries(files.map((file) => [file, ''])))
  git(top, 'init', '-q')
  fc.assert(
    fc.property(list, list, list, (outer, inner, personal) => {
      writeFiles(top, { '.gitignore': outer, 'docs/.gitignore': inner, '.git/info/exclude': personal })
      const kept = git(top, 'ls-files', '-z', '--others', '--exclude-standard').split('\0')
      expect(walk(top, '.')).toEqual(files.filter((file) => kept.includes(file)).sort())
    }),
    { seed: 23, numRuns: 100 },
  )
})

test('a folder that cannot be read stops a walk, unless git ignores it', () => {
  class Closed extends OverlayFs {
    override entries(folder) {
      if (folder.endsWith('volume')) throw new Error('the folder cannot be read')
      return super.entries(folder)
    }
  }
  const root = makeSite({ 'a.md': '', 'volume/rows': '' })
  expect(() => walk(root, '.', { disk: new Closed() })).toThrow('cannot be read')
  expect(walk(writeFiles(root, { '.gitignore': 'volume/' }), '.', { disk: new Closed() })).toEqual(['a.md'])
})
