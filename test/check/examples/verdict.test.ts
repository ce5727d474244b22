import { expect, test } from 'vitest'
import { exchangesIn } from '../../../src/check/examples/transcript.ts'
import { judge } from '../../../src/check/examples/verdict.ts'

const verdicts = (source) => exchangesIn(source).map(judge)

test.each([
  '> upper("a")\nA',
  '> upper("a")\n"A"\n\n# Next:',
  '> upper("a")\n"A" # shouted',
  '> trimspace(" ")\n',
  '> split(",", "a,b")\ntolist([\n  "a",\n  "b",\n])',
  '> setunion(["a"], ["b"])\n[\n  "b",\n  "a",\n]',
  '> toset([1, 2])\ntoset([\n  2,\n  1,\n])',
  '> tomap({ b = 1, a = null })\ntomap({\n  "a" = tonumber(null)\n  "b" = 1\n})',
  '> compact([""])\ntolist([]) /* of string */',
  '> "a\\n$${b}"\n<<EOT\na\n${b}\nEOT',
  '> ["a\\nb"]\n[\n  <<-EOT\n  a\n  b\n  EOT\n  ,\n]',
  '> "$${a}"\n"${a}"',
  '> jsonencode({ a = 1 })\n{"a":1}',
  '> merge(\n  { a = 1 },\n  { b = 2 },\n)\n{ a = 1, b = 2 }',
  '> 2 / 3\n0.6666666666666666',
  '> log(50, 10)\n1.6989700043360187',
  '> tonumber("no")\n\nError: Invalid function argument',
  '> tonumber("no")\n╷\n│ Error: Invalid function argument\n╵',
  '$ terraform console\n> 1 + 1\n2\n$ echo done\ndone',
  '  > "a\\nb"\n  a\n  b',
])('%j is right', (source) => {
  expect(verdicts(source)).toEqual(['right'])
})

test.each([
  '> var.name\n"a"',
  '> upper("a")',
  '> GET /v1/status\n200',
  '> 1\nYou chose 1',
  'name()\n> "a"\n\nother()',
  '> 2024-01-02\nsome log line',
  '$ cat <<EOF\n> upper("a")\nb',
  '> range(100)\n[\n  0,\n  ...\n]',
  '> sha256("a")\nca978112...',
  '> upper("a")\n(sensitive value)',
])('%j is skipped', (source) => {
  expect(verdicts(source)).toEqual(['skipped'])
})

test.each([
  ['> upper("a")\na', 'upper("a") gives "A", but the example shows a'],
  ['> sort(["b", "a"])\ntolist(["b", "a"])', 'gives ["a", "b"]'],
  ['> toset(["a", "b"])\n["a", "a"]', 'gives ["a", "b"]'],
  ['> tolist([1, "a"])\n[1, "a"]', 'gives ["1", "a"]'],
  ['> merge({ a = 1 })\n{ b = 1 }', 'gives { "a" = 1 }'],
  ['> 0.1 + 0.2\n0.30000000000000004', 'gives 0.3,'],
  ['> 9007199254740992 + 1\n9007199254740992', 'gives 9007199254740993'],
  ['> 2 / 3\n0.6', 'gives 0.666'],
  ['> contains([1], 1)\nyes', 'gives true'],
  ['> upper("a")\nError: no', 'but the example shows an error'],
  ['> parseint("9", 8)\n9', 'fails ("9" is not a whole number in base 8)'],
])('%j is wrong', (source, message) => {
  expect(verdicts(source)).toMatchObject([{ message: expect.stringContaining(message) }])
})
