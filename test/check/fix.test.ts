import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { encode } from '../../src/base/files/encoding.ts'
import { findingsIn } from '../support/checks.ts'
import { makeSite, page } from '../support/sites.ts'

const others = {
  'content/docs/new.mdx': page('New', `## Port\n\n${'[a](/p/docs/new) '.repeat(9)}`),
  'public/img/flow.png': '',
  'redirects.json': JSON.stringify([
    { source: '/p/docs/old', destination: '/p/docs/new', permanent: true },
    { source: '/p/docs/soon', destination: '/p/docs/new', permanent: false },
  ]),
}

/** As written, and as it should be afterwards. */
const targets = [
  ['/p/docs/old?q=1#port', '/p/docs/new?q=1#port'],
  ['/docs/old', '/docs/new'],
  ['//p/docs/old', '/p/docs/new'],
  ['/p/docs/New', '/p/docs/new'],
  ['./New.mdx', './new.mdx'],
  ['/p/docs/new##port', '/p/docs/new#port'],
  ['/p/docs/new#Port', '/p/docs/new#port'],
  ['/img/Flow.png', '/img/flow.png'],
  ['/p/docs/nev', '/p/docs/nev'],
  ['/p/docs/new#prot', '/p/docs/new#prot'],
  ['/p/docs/soon', '/p/docs/soon'],
]

const forms = [
  (url) => `é😀 [\`/p/docs/old\`](${url} "title") /p/docs/old`,
  (url) => `> - item\n>\t[text](<${url}>)`,
  (url) => `<Note>\n    <a href="${url}">x</a>\n</Note>`,
  (url, index) => `[text][r${index}]\n\n[r${index}]:   ${url}`,
  (url) => `| a |\n|---|\n| <br /> [x](${url}) |`,
]

test('--fix changes only the bytes of safe mistakes, and then has nothing left to do', async () => {
  const links = fc.array(fc.tuple(fc.constantFrom(...targets), fc.constantFrom(...forms)), {
    minLength: 1,
    maxLength: 5,
  })
  const saving = fc.record({
    encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
    hasBom: fc.boolean(),
    lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  })
  await fc.assert(
    fc.asyncProperty(links, saving, async (chosen, { lineEnd, ...saved }) => {
      const bytes = (side) => {
        const body = chosen.map(([pair, form], index) => form(pair[side], index)).join('\n\n')
        return encode({ ...saved, raw: page('A', body).replaceAll('\n', lineEnd) })
      }
      const dir = makeSite({ ...others, 'content/docs/a.mdx': bytes(0) })
      for (let run = 0; run < 2; run++) {
        expect((await findingsIn(dir, { fix: true })).filter(({ fixable }) => fixable)).toEqual([])
        expect(readFileSync(join(dir, 'content/docs/a.mdx'))).toEqual(bytes(1))
      }
    }),
    { seed: 3, numRuns: 60 },
  )
})
