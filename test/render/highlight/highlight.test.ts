import { decodeHTML } from 'entities'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { highlightLines, loadLanguages } from '../../../src/render/highlight/index.ts'
import { readSession } from '../../../src/render/highlight/session.ts'

const languages = ['hcl', 'json', 'shell-session', 'diff']
beforeAll(() => loadLanguages([...languages, 'HCL2', 'constructor', 'no-such-language', '']))

test('colours by class, under any of the names of a language', () => {
  const expected = [
    '<span class="k">job</span> <span class="s">"a"</span> {} <span class="c"># &lt;b&gt;</span>',
  ]
  for (const language of ['hcl', 'hcl2'])
    expect(highlightLines('job "a" {} # <b>', language)).toEqual(expected)
})

test('leaves unknown languages, huge lines and huge blocks plain', () => {
  const long = `"${'x'.repeat(2000)}"`
  expect(highlightLines('1 < 2', 'no-such-language')).toEqual(['1 &lt; 2'])
  expect(highlightLines(`${long}\n1`, 'json')).toEqual([long, '<span class="n">1</span>'])
  expect(highlightLines('1\n'.repeat(60_000), 'json').join('')).not.toContain('<')
})

test('gives the same result whatever was loaded or highlighted before', async () => {
  const code = '# Title\n\n```toml\na = 1\n```'
  await loadLanguages(['markdown'])
  const before = highlightLines(code, 'markdown')
  await loadLanguages(['toml'])
  expect(highlightLines(`text\n\n${code}`, 'markdown').slice(2)).toEqual(before)
  expect(highlightLines('/*\n1\n*/\n1', 'hcl').map((line) => /class="(.)"/.exec(line)[1])).toEqual([
    'c',
    'c',
    'c',
    'n',
  ])
})

test('never changes the text', () => {
  const pieces = [
    '\n',
    '\n$ ',
    '\n> ',
    ' ',
    '\t',
    '"',
    "'",
    '\\',
    '<<EOF',
    'EOF',
    '${',
    '}',
    '#',
    '<b>',
    '&amp;',
    'a',
    '1',
    '😀',
  ]
  const code = fc
    .array(fc.constantFrom(...pieces), { maxLength: 30, size: 'max' })
    .map((parts) => parts.join(''))
  const keepsText = (source, language) => {
    const html = highlightLines(source, language).join('\n')
    expect(decodeHTML(html.replace(/<\/?span[^>]*>/g, ''))).toBe(source)
    expect(html).not.toContain('<b>')
  }
  fc.assert(fc.property(code, fc.constantFrom(...languages), keepsText), { seed: 3, numRuns: 400 })
})

test.each([
  ['$ a\nout\n\n$ b', 'a\nb'],
  ['$ a \\\n  -b |\n  c\nout', 'a \\\n  -b |\n  c'],
  ['$ cat <<EOF | b\n$ kept\nEOF\nout', 'cat <<EOF | b\n$ kept\nEOF'],
  ["$ a '{\n  1\n}'\nout", "a '{\n  1\n}'"],
  ["$ echo it's\nout\n$ b", "echo it's\nb"],
  ["$ a # it's fine\nisn't output", "a # it's fine"],
  ['$ cat <<EOF\n> a\n> EOF\nout', 'cat <<EOF\na\nEOF'],
  ['$ a \\\n> out.txt', 'a \\\n> out.txt'],
  ['# a comment\n$ a\n# output\n> output\n$5 each', 'a'],
  ['> max(1, 2)\n2\n> min(1, 2)\n1', 'max(1, 2)\nmin(1, 2)'],
  ['# systemctl start a\nout', 'systemctl start a'],
  ['me@host:~/x$ a\nout\n[root@host x]# b', 'a\nb'],
  ['PS C:\\> a `\n  -b\nout', 'a `\n  -b'],
  [
    '$ for token in $(\n  list\n  ); do\n  revoke $token\ndone\nout',
    'for token in $(\n  list\n  ); do\n  revoke $token\ndone',
  ],
  ['$ if a; then\n  b\nfi\nout', 'if a; then\n  b\nfi'],
  ['$ case $a in\n  b) c;;\nesac\nout', 'case $a in\n  b) c;;\nesac'],
  ['$ a=$(cat <<EOF\nb)\nEOF\n)\nout', 'a=$(cat <<EOF\nb)\nEOF\n)'],
  ['$ echo wait for it "(" ${a}\ndone', 'echo wait for it "(" ${a}'],
  ['$ a (never closed\nout\n$ b', 'a (never closed\nb'],
  ['no prompt', ''],
])('the commands of %j are %j', (transcript, commands) => {
  const lines = readSession(transcript.split('\n')).filter(({ kind }) => kind !== 'output')
  expect(lines.map(({ text }) => text).join('\n')).toBe(commands)
})

test.each([
  ['bash', '# List them\n$ ls\na b', true],
  ['', '$ ls\na b', true],
  ['text', 'Total\n$ 5.00', false],
  ['sh', 'cat <<EOF\n$ kept\nEOF', false],
  ['sh', '# a comment\nls', false],
  ['hcl', '$ ls', false],
])('a %j block of %j is a transcript: %s', (language, code, expected) => {
  expect(highlightLines(code, language).join().includes('class="prompt"')).toBe(expected)
})
