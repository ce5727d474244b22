import { expect, test } from 'vitest'
import { readHcl } from '../../../src/check/examples/hcl-example.ts'
import { marked } from './marked.ts'

const hcl1 = [
  'labels {\n  "a.b/c" = "x"\n}',
  'zone { rack { row = "1", seat = 2 } }',
  'a = 1,\nb = 2,',
  'ids = [0x1CF1]',
  'ratio = .5',
  'meta.rack = "r1"',
  'Ports = [\n  {\n    Port = 80\n    TLS {\n      On = true\n    }\n  }\n]',
  'Sources = [{ Name = "web" Action = "allow" }]',
  'path "secret/*"\n{\n  capabilities = ["read"]\n}',
  'run = <<EOT\necho ${HOME:-/root} ${#all[@]}\ncurl -w "%{http_code}"\nEOT',
  'dir = "${HOME:-/root}/${meta.0rack}"',
  'key = 1\nkey = "1"',
]

const excerpts = [
  'room "a" {\n  ...\n  floor = 2\n  [...]\n}',
  'room "a" { ... }',
  'room "a" { floor = var.floor ... }',
  'room "a" {\n  sensor {\n    on = true\n  ...',
  'room "a" {\n  on = true\n\n# ... the rest',
  'room "a" {\n  ... other sensors ...\n  …\n}',
  '...\n    on = true\n  }\n}',
  'tags = ["a", ...]\nmore = [\n  "a"\n  ...\n]\nall = [...]\nmap = { ... }\nrest = ...',
  'port = <PORT>\nids = [<ID 1>, <ID 2>]\nname = <NAME>-east\ntype = <list(string)>',
  'resource "<TYPE>" <LABEL> {\n  <ARGUMENTS>\n  <KEY> = <VALUE>\n  provider = <name>.<alias>\n}',
  'type = object({ <NAME> = <TYPE>, ... })\nfrom = module.<LABEL>.id\non = < true | false >',
  'on = true | false',
  'token = $TOKEN',
  'store [NAME] {\n  [PARAMETERS...]\n}',
  'locals {\n  a = 1\n}\n\n# Then:\nmax(local.a, 2)',
  'a = 1\n\n> var.a\n1',
  'region = [[ var "region" . | quote ]]\nname = "[[ var "name" . ]]"',
  '{{ range services }}\nserver = {{ .Name }}\n{{ end }}',
]

const notBodies = [
  '[for s in var.list : upper(s)]',
  'var.a != ""\n  ? var.a\n  : "none"',
  'range(max)\nrange(start, limit)',
  'format(spec, values...)',
  'lookup(map, key[, default])',
  'alltrue(list(bool)) bool',
  'pad(text string, width number) -> string',
  '<FUNCTION>(<ARGUMENT 1>, <ARGUMENT 2>)',
  'provider::time::parse("now")',
  '<<EOT\nhello\nEOT',
  '%{ for ip in ips ~}\nserver ${ip}\n%{ endfor ~}',
  '{ "json": [1, 2] }',
  '> upper("a")\n"A"',
  '$ terraform output\nid = "1"',
  '  # a.b will be created\n  + resource "a" "b" {\n      + id = (known after apply)\n    }',
  'import "strings"\n\nmain = rule { true }',
  '"prod" in "/tags/env" and "/name" matches "w.*"',
  '# only a comment',
  '',
]

test.each([...hcl1, ...excerpts, ...notBodies])('passes %j', (source) => {
  expect(readHcl(source).finding).toBeUndefined()
})

test.each(hcl1)('refuses %j where HCL 2 is demanded', (source) => {
  expect(readHcl(source, { hcl1: false }).finding?.message).toMatch(/HCL 2|comma is missing/)
})

test.each(excerpts)('passes %j where HCL 2 is demanded', (source) => {
  expect(readHcl(source, { hcl1: false }).finding).toBeUndefined()
})

const findings = [
  ['§room "a" {\n  on = true', 'the block room "a" is never closed'],
  ['room {\n  §desk "x" {\n    on = true\n\n  desk "y" {\n  }\n}', 'the block desk "x" is never closed'],
  ['room {\n  tags = §{\n    a = 1\n}', 'this object is never closed'],
  ['room {\n}\n§}', 'this } closes nothing'],
  ['a = ["x§" "y"]', 'a comma is missing after "x"'],
  ['a = [\n  "x§"\n  "y"\n]', 'a comma is missing after "x"'],
  ['a = [\n  { b = 1 §}\n  { b = 2 }\n]', 'a comma is missing after { b = 1 }'],
  ['a = max(§1 2)', 'a comma is missing after 1'],
  ['max(§1 2)', 'a comma is missing after 1'],
  ['a = §["x", "y"\nb = 1', 'this list is never closed'],
  ['a = §["x",\nb = 1', 'this list is never closed'],
  ['r {\n  a = §lower("x"\n}', 'this function call is never closed'],
  ['a = §"x\nb = "y"', 'this string is never closed'],
  ['a = §<<EOT\nx\nEOF', 'the heredoc <<EOT is never closed'],
  ['a = §<<"EOT"\nx\nEOT', 'heredoc marker'],
  ['a = 1 §/* note', 'this comment is never closed'],
  ['a = §“x”', 'curly quote “ (U+201C)'],
  ['a = "x§”', 'curly quote ” (U+201D)'],
  ['a§\u00a0= 1', 'no-break space (U+00A0)'],
  ['r {\n§\u00a0 a = 1\n}', 'no-break space (U+00A0)'],
  ['a§\u200b = 1', 'zero-width character (U+200B)'],
  ["a = §'x'", "' is not valid"],
  ['a = 1§;', '; is not valid'],
  ['a = §10s', '10s is not a number'],
  ['a = §10.0.0.1', '10.0.0.1 is not a number'],
  ['a = "C:§\\data"', '\\d is not an escape'],
  ['a = "say "§hi""', 'is left over after the value of a'],
  ['a§: 1', 'colon, where HCL needs ='],
  ['a §== 1\nb = 2', 'followed by =='],
  ['§driver "docker"\nconfig {\n}', 'an = or a { is missing after driver'],
  ['§a =\nb = 1', 'a has no value'],
  ['r {\n  §a =\n}', 'a has no value'],
  ['port "http" §= {\n}', 'has a label'],
  ['a = §${var.b}', '$ is not valid'],
  ['a = "§${var.b"', 'this ${ is never closed'],
  ['a = "${var.b +§}"', 'expected a value'],
  ['a = "§%{ if b }c"', 'this if is never closed'],
  ['a = <<EOT\n§%{ for b in c }\nEOT', 'this for is never closed'],
  ['a = "§%{ endif }"', 'no open if'],
  ['a = [for b in c §upper(b)]', 'the : of this for expression'],
  ['a = b ? c\n§d = 1', 'the : of this conditional'],
  ['r {\n  a = var.b§,\n  c = 1\n}', 'var.b makes this HCL 2'],
]

test.each(findings)('finds the mistake in %j', (text, message) => {
  const { source, start } = marked(text)
  expect(readHcl(source).finding).toMatchObject({ start, message: expect.stringContaining(message) })
})

test.each([
  'room {\n  ...\n  port = <PORT>\n  tags = ["a§" "b"]\n  ...',
  '§room {\n  ...\n  on = true',
  'room {\n  §desk {\n    ...\n}',
  '§room {\n  on = true # wait for it...',
  '§room {\n  name = "..."',
  '"a.b" = 0x1F\nc = §"open',
  'a = 1\n\n§max(1 2)',
  '...\nroom {\n}\n§}',
  'name = [[ .name ]]\ntags = ["a§" "b"]',
  'a = "{{ if .x }}y{{ end }}"\n§b "c"',
])('tolerance does not hide the mistake in %j', (text) => {
  const { source, start } = marked(text)
  expect(readHcl(source).finding?.start).toBe(start)
})

test.each(['[', '(', '{b=', 'f(', '-', '!', '"${', 'b?c:', 'b[', '[for b in ', '<<E\n${'])(
  'deep nesting of %j is a finding',
  (opener) => {
    const source = `a = ${opener.repeat(20_000)}\nE`
    expect(readHcl(source).finding?.message).toBeDefined()
  },
)

test('deep blocks and directives name the limit', () => {
  expect(readHcl('a {\n'.repeat(20_000)).finding?.message).toMatch(/nested more than 100/)
  expect(readHcl(`a = "${'%{if b}'.repeat(20_000)}"`).finding?.message).toMatch(/nested more than 100/)
})
