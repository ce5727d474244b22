import { expect, test } from 'vitest'
import { findingsIn, siteOf } from '../support/checks.ts'

const linesOf = async (body, files = {}) =>
  (await findingsIn(siteOf({ 'content/docs/a.mdx': body, ...files }))).map(
    ({ rule, line }) => `${rule}:${line - 7}`,
  )

test.each([
  [
    'the next block alone',
    '<!-- plumbdoc-ignore broken-link: soon -->\n\n[a](/x)\n[b](/y)\n\n[c](/z)',
    ['broken-link:6'],
  ],
  [
    'in the MDX form, touching its block',
    '{/* plumbdoc-ignore broken-link, image-alt: soon */}\n[a](/x) ![](https://example.com/a.png)',
    [],
  ],
  ['a whole component', '<!-- plumbdoc-ignore broken-link: soon -->\n<Note>\n\nx\n\n[a](/x)\n\n</Note>', []],
  ['a fence', '<!-- plumbdoc-ignore invalid-prop: why -->\n```text {9}\nx\n```', []],
  [
    'the definitions that its block uses',
    '<!-- plumbdoc-ignore broken-link: soon -->\n[a][r]\n\ntext\n\n[r]: /x',
    [],
  ],
  ['the whole file', '[a](/x)\n\n<!-- plumbdoc-ignore-file broken-link: soon -->\n\ntext\n\n[b](/y)', []],
  [
    'no other rule',
    '<!-- plumbdoc-ignore broken-anchor: soon -->\n[a](/x)',
    ['unused-suppression:1', 'broken-link:2'],
  ],
  [
    'nothing, in peace, for a rule that did not run',
    '<!-- plumbdoc-ignore external-dead: flaky -->\ntext',
    [],
  ],
  ['nothing from inside code', '`<!-- plumbdoc-ignore broken-link: x -->`\n\n[a](/x)', ['broken-link:3']],
])('a comment covers %s', async (_name, body, expected) => expect(await linesOf(body)).toEqual(expected))
