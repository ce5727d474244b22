import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readComplaint } from '../../../../src/check/examples/commands/complaint.ts'
import { isExcerpt } from '../../../../src/check/examples/commands/excerpts.ts'
import { fileNameFor } from '../../../../src/check/examples/commands/file-name.ts'

test.each([
  ['hcl', 'room "a" {\n  ...\n}'],
  ['hcl', 'room "a" {\n  # ...\n}'],
  ['hcl', 'room "a" {\n  //...\n}'],
  ['hcl', 'room "a" { /* ... */ }'],
  ['hcl', 'room "a" {\n  ...more sensors\n}'],
  ['hcl', 'rooms = [...]'],
  ['hcl', 'token = "..."'],
  ['hcl', 'token = <TOKEN>'],
  ['hcl', 'room [KIND] {}'],
  ['hcl', 'token = "<token>"'],
  ['hcl', 'url = "https://<your-host>/v1"'],
  ['hcl', 'floor = {{ .Floor }}'],
  ['hcl', 'floor = $FLOOR'],
  ['hcl', '$ rooms list\nlab'],
  ['json', '{"a": 1, …}'],
  ['json', '{"a": <number>}'],
  ['yaml', 'a:\n  ...'],
  ['yaml', 'a: {{ .Values.a }}'],
  ['sh', 'rooms show <name>'],
  ['js', 'function open() { ... }'],
])('an excerpt in %s: %j', (language, source) => expect(isExcerpt(source, language)).toBe(true))

test.each([
  ['hcl', 'note = "Loading..."'],
  ['hcl', 'note = "wait ... then go"'],
  ['hcl', 'top = max(var.floors...)'],
  ['hcl', 'top = max([1, 2]...)'],
  ['hcl', 'by = { for r in var.rooms : r.floor => r.name... }'],
  ['hcl', '# Replace <NAME> below\nname = "{{ timestamp }}"'],
  ['hcl', 'page = <<EOF\n<html> $HOME </html>\nEOF\nbroken = = 1'],
  ['json', '{"name": "{{user `name`}}", "shell": "echo $HOME"}'],
  ['yaml', 'run: echo $HOME'],
  ['sh', 'go test ./... && echo "$HOME" < in > out'],
  ['js', 'const all = [...a, ...[1]]; /(?<YEAR>\\d+)/'],
  ['go', 'var a = [...]int{1}; f(a...)'],
  ['java', 'List<UUID> ids;'],
  ['html', '<my-room></my-room>'],
])('a whole example in %s: %j', (language, source) => expect(isExcerpt(source, language)).toBe(false))

test.each([
  [{ language: 'HCL', run: ['packer'] }, 'example.pkr.hcl'],
  [{ language: 'json', run: ['packer'] }, 'example.json'],
  [{ language: 'hcl', run: ['bin/tofu'] }, 'example.tf'],
  [{ language: 'python', run: ['ruff'] }, 'example.py'],
  [{ language: '../x', run: ['cat'] }, 'example.___x'],
  [{ language: 'hcl', run: ['packer'], fileName: 'a.pkrvars.hcl' }, 'a.pkrvars.hcl'],
])('the file for %j is %s', (command, name) => expect(fileNameFor(command)).toBe(name))

const example = 'one\ntwo(\nthree'

test.each([
  ['example.x:2:4: no bracket', { text: 'no bracket', line: 2, column: 4 }],
  ['./example.x(3,1): error E1: no', { text: 'error E1: no', line: 3, column: 1 }],
  ['example.x: line 2: no', { text: 'no', line: 2 }],
  ['example.x:2,4-5: no', { text: 'no', line: 2, column: 4 }],
  ['  File "example.x", line 2\n    two(\n       ^\nSyntaxError: no', { text: 'SyntaxError: no', line: 2 }],
  ['parse error at line 3, column 2', { text: 'parse error at line 3, column 2', line: 3, column: 2 }],
  ['example.x:4: unexpected end', { text: 'unexpected end', line: 3 }],
  ['\x1b[31mrefused\x1b[0m\r\nfor good', { text: 'refused. for good' }],
  ['lint.sh: line 2: no such command', { text: 'lint.sh: line 2: no such command' }],
  ['bad at line 90', { text: 'bad at line 90' }],
  ['lib/example.x:2: no', { text: 'lib/example.x:2: no' }],
  [
    'Warning: Old\n\n  on example.x line 1:\n\n╷\n│ Error: Late\n│   on example.x line 3:\n╵\nError: Early\n\n  on example.x line 2, in a "b":\n   2: two(\n\nClose it.',
    { text: 'Early. Close it.', line: 2 },
  ],
])('reads %j', (output, complaint) => expect(readComplaint(output, 'example.x', example)).toEqual(complaint))

test('any output gives one short line, and a place inside the example', () => {
  const piece = fc.constantFrom(
    'example.x',
    ':',
    'line ',
    '0',
    '2',
    '77',
    '\n',
    '\r',
    'Error: ',
    '^',
    ' ',
    '😀'.repeat(90),
  )
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40 }), (pieces) => {
      const { text, line = 1 } = readComplaint(pieces.join(''), 'example.x', example)
      expect(text).toMatch(/^.{0,401}$/)
      expect([1, 2, 3]).toContain(line)
    }),
    { seed: 17, numRuns: 300 },
  )
})
