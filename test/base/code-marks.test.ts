import fc from 'fast-check'
import { expect, test } from 'vitest'
import { blankMarks, readCodeLines } from '../../src/base/text/code-marks.ts'
import { brief, findingsIn, siteOf } from '../support/checks.ts'

test.each([
  ['a = 1 # [!code ++]', 'a = 1', 'added'],
  ['a = 1 // why [!code --]', 'a = 1 // why', 'removed'],
  ['<p> <!-- [!code highlight] -->', '<p>', 'marked'],
  ['<p> {/* [!code ++] */}', '<p>', 'added'],
  ['a # [!!code ++]', 'a # [!code ++]', undefined],
  ['say("[!code ++]")', 'say("[!code ++]")', undefined],
])('%s is shown as %s', (line, text, mark) => {
  expect(readCodeLines(line, {})).toEqual([{ text, mark }])
})

test('blanking keeps every line and its length', () => {
  const piece = fc.constantFrom('a', ' ', '\n', '# ', '// [!code --]', '[!code ++]', '[!!code ++]')
  const keepsShape = (pieces) => {
    const lengths = (code) => code.split('\n').map(({ length }) => length)
    expect(lengths(blankMarks(pieces.join(''), { del: '2' }))).toEqual(lengths(pieces.join('')))
  }
  fc.assert(fc.property(fc.array(piece), keepsShape), { seed: 4 })
})

test('an example is checked as a reader copies it, and its marks must name its lines', async () => {
  const change = '```json del={2}\n{\n  "a": 1\n  "a": 2 // [!code ++]\n}\n```'
  const dir = siteOf({
    'content/docs/index.mdx': `${change}\n\n\`\`\`json ins={3}\n[1 2] // [!code ++]\n\`\`\``,
  })
  expect((await findingsIn(dir)).map(brief)).toEqual([
    'invalid-prop content/docs/index.mdx:15',
    'json-syntax content/docs/index.mdx:16',
  ])
})
