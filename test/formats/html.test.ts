import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readHtml } from '../../src/formats/html/page.ts'

const settings = { seed: 11, numRuns: 300 }
const forms = [
  (url) => `<a title="x" href="${url}">a</a>`,
  (url) => `<IMG data-src="no"\n SRC = '${url}'>`,
  (url) => `<script src=${url} defer></script>`,
  (url) => `<img srcset="\n${url} 2x">`,
  (url) => `<p style="background: url( ${url} )">`,
  (url) => `<style>\n@import "${url}";</style>`,
]
const fillers = [
  '',
  '\n',
  '\r\n',
  'größe 😀 ',
  '<!-- <a href="no"> -->',
  '<script>"<img src=no>"</script>',
  '&lt;a href="no"&gt;',
]

test('every URL is found once, at its line and column', () => {
  const piece = fc.tuple(
    fc.constantFrom(...forms),
    fc.stringMatching(/^\/[\w./-]{1,20}$/),
    fc.constantFrom(...fillers),
  )
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const html = pieces.map(([form, url, filler]) => filler + form(url)).join('')
      const found = readHtml(html).references.map(({ target, line, column }) => [
        target,
        html.split('\n')[line - 1].slice(column - 1, column - 1 + target.length),
      ])
      expect(found).toEqual(pieces.map(([, url]) => [url, url]))
    }),
    settings,
  )
})

test('tag soup gives places inside the page', () => {
  const token = fc.constantFrom(
    '<',
    '>',
    '</',
    'a',
    'img',
    'style',
    'meta',
    ' href=',
    ' srcset=',
    ' constructor=',
    '"',
    "'",
    'url(',
    ')',
    ',',
    '\n',
    ' ',
  )
  fc.assert(
    fc.property(fc.array(token, { maxLength: 60, size: 'max' }), (tokens) => {
      const lines = tokens.join('').split('\n')
      const outside = readHtml(tokens.join('')).references.filter(
        ({ line, column }) => !(column <= lines[line - 1]?.length),
      )
      expect(outside).toEqual([])
    }),
    settings,
  )
})
