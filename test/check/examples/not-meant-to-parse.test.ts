import { expect, test } from 'vitest'
import { readHcl } from '../../../src/check/examples/hcl-example.ts'
import { jsonFinding } from '../../../src/check/examples/json-example.ts'
import { yamlFinding } from '../../../src/check/examples/yaml-example.ts'
import { brief, findingsIn, siteOf } from '../../support/checks.ts'
import { cli } from '../../support/cli.ts'
import { read } from '../../support/sites.ts'
import { marked } from './marked.ts'

const finders = { hcl: (source) => readHcl(source).finding, json: jsonFinding, yaml: yamlFinding }

test.each([
  ['yaml', 'rooms: [lab]\n# Or, as text:\nrooms: lab'],
  ['yaml', 'room:\n  floor: 1\n  # alternatively\n  floor: one'],
  ['yaml', '- lab\n# or\nlab: true\nOR\nlab: false'],
  ['yaml', ' room:\n   floor: 1\n-  open: no\n+  open: yes'],
  ['yaml', 'room:\n  floor: 1\n-  open: no\n+  open: yes'],
  ['yaml', '  room:\n-   open: no\n    floor: 1'],
  ['yaml', 'password: ****'],
  ['yaml', '${yamlencode({\n  a: 1,\n  b: 2\n})}'],
  ['json', '{\n  "floor": 1\n  // or\n  "floor": "one"\n}\nor\n[]'],
  ['json', ' {\n-  "floor": 1\n+  "floor": 2\n }'],
  ['json', '[\n  {...}\n  { "text": "it goes on...\n  }\n]'],
  ['json', '2024-05-06T07:08:09Z [INFO] opened {"door": 1}'],
  ['json', '[WARN] door: state="open"'],
  ['hcl', 'floor = 1\n\n-- or --\n\nfloor = "one"'],
  ['hcl', 'pairs(names list of string, size) map of list of number'],
  ['hcl', 'home() directory'],
  ['hcl', 'pad(\n  text string,\n  width number,\n) string or null'],
  ['hcl', 'room {\n%{ if open ~}\n  door = ${door}\n%{ else ~}\n  wall = true\n%{ endif ~}\n}'],
  ['hcl', 'upstream rooms {\n%{ for ip in ips }\n  server ${ip};\n%{ endfor }\n}'],
  ['hcl', '${yamlencode({\n  rooms = [for r in rooms : r.name]\n})}'],
  ['hcl', '@@ -1,3 +1,3 @@\n room {\n-  floor = "1\n+  floor = 1\n }'],
  ['hcl', 'room {\n  door { #... }\n  ..\n  "<KEY>" = var.a\n  "<MORE>"\n}'],
  ['hcl', 'Outputs:\n\nfloor = 1'],
  ['hcl', '2.4.1'],
])('%s: %j passes', (language, source) => {
  expect(finders[language](source)).toBeUndefined()
})

test.each([
  ['yaml', 'a: 1\n# or\na: 2\n§a: 3'],
  ['yaml', 'a: 1\n# order matters\n§a: 2'],
  ['yaml', '- a\n# or\nb: §"open'],
  ['yaml', ' room:\n-  name: a\n+  name: §"b'],
  ['yaml', ' room:\n     floor: 1\n+  §name: b'],
  ['json', ' {\n-  "a": 1,\n+  "a": §2\n   "b": 3\n }'],
  ['json', '{\n  "a": §1\n  // the second\n  "b": 2\n}'],
  ['hcl', 'pad(tex§t width) list of string'],
  ['hcl', 'room {\n  §%{ for d in doors }\n  door = ${d}\n}'],
  ['hcl', '§room {\n  %{ for d in doors }\n  door = ${d}\n  %{ endfor }'],
  ['hcl', 'room {\n  %{ if a }\n  door = §"open\n  %{ endif }\n}'],
  ['hcl', '${jsonencode([§1 2])}'],
  ['hcl', ' room {\n-  name = "a"\n+  name = §"b\n }'],
])('%s: the mistake in %j is still found', (language, text) => {
  const { source, start } = marked(text)
  expect(finders[language](source)?.start).toBe(start)
})

test.each([
  ['floor = 2\n{ "floor": 2 }', 'JSON'],
  ['room:\n  floor: 2', 'YAML'],
])('%j in an hcl fence is called %s', (source, name) => {
  expect(readHcl(source).finding.suggestion).toContain(`this part is ${name}`)
})

test.each(['hcl', 'json', 'yaml'])('an unclosed %s fence gets one finding', async (language) => {
  const dir = siteOf({
    'content/docs/index.mdx': `\`\`\`${language}\n[1]\n\nNext: "run\n\n\`\`\`sh\nls\n\`\`\``,
  })
  expect((await findingsIn(dir)).map(brief)).toEqual(['unclosed-fence content/docs/index.mdx:8'])
})

test('--fix removes trailing commas from JSON, and no other', async () => {
  const example = (comma) =>
    `- Send:\n\n  \`\`\`json\n  {\n    "a": [1, ",]"${comma}],\n    "b": 2${comma}\n  }\n  \`\`\``
  const dir = siteOf({ 'content/docs/index.mdx': example(',') })
  expect((await cli(['check', dir, '--fix'])).status).toBe(0)
  expect(read(dir, 'content/docs/index.mdx')).toContain(example(''))
})
