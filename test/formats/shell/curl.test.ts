import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { curlRequestsIn } from '../../../src/formats/shell/curl.ts'
import { readCommand, shellQuoted } from '../../../src/formats/shell/words.ts'

const calls = (source) => curlRequestsIn(source).map(({ method, url }) => `${method} ${url.text}`)

test.each([
  ['curl http://h/a', 'GET http://h/a'],
  ['$ curl \\\n  --header "A: b/c" \\\n  --request put \\\n  http://h/a', 'PUT http://h/a'],
  ['$ curl \\\n> -sXDELETE http://h/a | jq .b', 'DELETE http://h/a'],
  ['curl -sS -X POST -o out/a.json h:80/a', 'POST h:80/a'],
  ['curl -d \'{\n  "a": "http://x/y"\n}\' \'http://h/a?b=1&c=2\'', 'POST http://h/a?b=1&c=2'],
  ['curl -G --data-urlencode a=1 http://h/a', 'GET http://h/a'],
  ['curl -T a/b.zip --url http://h/a', 'PUT http://h/a'],
  ['curl -I http://h/a', 'HEAD http://h/a'],
  ['curl -F f=@a/b http://h/a > out/a', 'POST http://h/a'],
  ['curl --json {} $ADDR/a/<the id>/b', 'POST $ADDR/a/<the id>/b'],
  ['export B=http://h/v1\nID=$(curl -s "${B}/a/$(cat a/id)")', 'GET http://h/v1/a/${…}'],
  ['curl.exe -X PATCH ^\n  http://h/a', 'PATCH http://h/a'],
  ["it's output\n$ echo {} | curl -d @- http://h/a # it's a/b", 'POST http://h/a'],
])('reads %j', (source, call) => {
  expect(calls(source)).toEqual([call])
})

test.each([
  '# $ curl http://h/a',
  'apt install curl http://h/a',
  'curl -K settings http://h/a',
  'curl --version',
])('finds no request in %j', (source) => expect(calls(source)).toEqual([]))

test('takes a body from a flag or a here-document, and names a file that holds one', () => {
  const source = `curl -d '{"a": 1}' /a\ncurl -d @- /a <<EOF\n{"b": 2}\nEOF\ncurl -d @b.json /a`
  expect(curlRequestsIn(source).map(({ body, bodyFile }) => body?.text ?? bodyFile)).toEqual([
    '{"a": 1}',
    '{"b": 2}\n',
    'b.json',
  ])
})

test('a quoted word is the same text to this reader and to a real shell', () => {
  const unit = fc.constantFrom(...'a \'"\\$`\n<>{}()&|;#*é')
  const texts = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 300 })
  const line = texts.map(shellQuoted).join(' ')
  expect(readCommand(line, 0).words.map(({ text }) => text)).toEqual(texts)
  expect(
    String(execFileSync('sh', ['-c', `printf '%s\\0' ${line}`]))
      .split('\0')
      .slice(0, -1),
  ).toEqual(texts)
})

test('any text ends', () => {
  const unit = fc.constantFrom(
    'curl ',
    '-X',
    '-d',
    '<<',
    '$(',
    '$',
    '\\',
    "'",
    '"',
    '<',
    '>',
    '{{',
    '\n',
    ' ',
    '/a',
    ')',
  )
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (source) =>
      curlRequestsIn(source).every(({ url }) => url.start < url.end && url.end <= source.length),
    ),
    { seed: 1, numRuns: 2000 },
  )
})
