import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SourceFile } from '../../src/base/files/sources.ts'
import { parseMdx1 } from '../../src/page/mdx1/parse.ts'
import { nativeParser, portableParser } from '../../src/page/tree/commonmark.ts'
import { collectLinks, definitionsOf } from '../../src/page/tree/links.ts'
import { ParseContext } from '../../src/page/tree/parse-context.ts'
import { loadSite } from '../../src/platforms/load.ts'
import { outline } from '../support/parse.ts'
import { makeSite } from '../support/sites.ts'

const site = await loadSite({
  dir: makeSite({ 'content/docs/a.mdx': '', 'content/partials/p.mdx': 'In a *partial*.' }),
})
const [native, portable] = await Promise.all([nativeParser(), portableParser()])

function read(text, parser = native) {
  const context = new ParseContext('content/docs/a.mdx', site.latest, site.sources, new Set())
  const tree = parseMdx1(context, new SourceFile(context.file, text), 0, parser)
  const dropSeparators = (line) => line.replace(/mdxFlowExpression\(""\) ?/g, '')
  return { tree, context, outline: dropSeparators(outline(tree)) }
}

const inline = fc.constantFrom(
  'word',
  'é😀',
  '**bold**',
  '`a <b>`',
  '[link](/docs/x#y)',
  '![alt](/i.png)',
  '{x}',
  '1 < 2',
  '\\*',
)
const tagged = fc.constantFrom('<b>bold</b>', '<a href="/docs/z">z</a>', '<br />', '{/* c */} d')
const indent = (text, first, rest) =>
  text
    .split('\n')
    .map((line, index) => (index === 0 ? first : rest) + line)
    .join('\n')

function documents(withTags) {
  const line = fc
    .array(withTags ? fc.oneof(inline, tagged) : inline, { minLength: 1, maxLength: 4 })
    .map((parts) => `Text ${parts.join(' ')}`)
  return fc.letrec((tie) => ({
    blocks: fc.array(tie('block'), { minLength: 1, maxLength: 3 }).map((blocks) => blocks.join('\n\n')),
    block: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      line,
      line.map((text) => `## ${text}`),
      line.map((text) => `\`\`\`hcl\n${text}\n\n  <Note>\n\`\`\``),
      line.map((text) => `| a | b |\n| - | - |\n| ${text} | c |`),
      fc
        .tuple(fc.constantFrom('- ', '1. ', '10. '), tie('blocks'))
        .map(([marker, body]) => indent(body, marker, ' '.repeat(marker.length))),
      tie('blocks').map((body) => indent(body, '> ', '> ')),
      ...(withTags
        ? [
            tie('blocks').map((body) => `<Note title="t">\n\n${body}\n\n</Note>`),
            fc.constant("@include 'p.mdx'"),
          ]
        : []),
    ),
  })).blocks
}

const settings = { seed: 20261220, numRuns: 300 }

test('plain CommonMark means what remark says it means', () => {
  fc.assert(
    fc.property(documents(false), (text) => {
      expect(read(text).outline).toBe(outline(portable(text)))
    }),
    settings,
  )
})

test('the native parser and its fallback give the same tree and the same link positions', () => {
  const linksOf = ({ tree, context }) => collectLinks(tree, definitionsOf(tree), context)
  fc.assert(
    fc.property(documents(true), (text) => {
      const [fast, slow] = [read(text), read(text, portable)]
      expect(fast.outline).toBe(slow.outline)
      expect(fast.context.findings).toEqual([])
      expect(linksOf(fast)).toEqual(linksOf(slow))
      for (const { target, at } of linksOf(fast))
        expect(text.split('\n')[at.line - 1].startsWith(target, at.column - 1)).toBe(true)
    }),
    settings,
  )
})

test('any jumble of markup parses, and shows no placeholder', () => {
  const pieces = [
    '\n',
    '\n\n',
    ' ',
    '    ',
    '\t',
    'a',
    '- ',
    '1. ',
    '> ',
    '# ',
    '```',
    '`',
    '|',
    '| - |',
    '---',
    '===',
    '[',
    ']',
    '](',
    ')',
    '[a]: ',
    '"',
    '*',
    '\\',
    '<',
    '>',
    '<Note>',
    '</Note>',
    '<b>',
    '</b>',
    '<li>',
    '<pre>',
    '</pre>',
    '<!--',
    '-->',
    '{',
    '}',
    "{' '}",
    '{/*',
    '*/}',
    '![',
    'https://x.test',
    "@include 'p.mdx'",
  ]
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' }), (parts) => {
      expect(read(parts.join('')).outline).not.toMatch(/<x-\d*>|<!--\d+-->/)
    }),
    { ...settings, numRuns: 5000 },
  )
})
