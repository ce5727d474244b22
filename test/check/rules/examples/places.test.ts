import { expect, test } from 'vitest'
import { cli } from '../../../support/cli.ts'
import { makeSite, page, scratchFolder } from '../../../support/sites.ts'

async function checkExamples(dir, cache = scratchFolder()) {
  const { stdout } = await cli(['check', dir, '--only', 'examples', '--format', 'json', '--cache-dir', cache])
  const { findings, summary } = JSON.parse(stdout)
  return {
    summary,
    places: findings.map(({ rule, file, line, column }) => `${rule} ${file}:${line}:${column}`),
  }
}

test('a finding is where the writer must edit: in a list, a partial or an included file, once', async () => {
  const includes = "@include 'note.mdx'\n\n@include 'room.hcl'\n\n@include 'room.json'"
  const dir = makeSite({
    'content/docs/a.mdx': page('A', `1. Step\n\n   \`\`\`Terraform\n   a = 'b'\n   \`\`\`\n\n${includes}`),
    'content/docs/b.mdx': page('B', `${includes}\n\n<!--\n\`\`\`hcl\nunseen {\n\`\`\`\n-->`),
    'content/partials/note.mdx': 'Text.\n\n```yml\na: b: c\n```\n',
    'content/partials/room.hcl': '\ufeffroom {\r\n  a = <<EOT\r\nb\r\nEOT\r\n}\r\n}\r\n',
    'content/partials/room.json': '{\n  "a": 1,\n}\n',
  })
  expect((await checkExamples(dir)).places).toEqual([
    'hcl-syntax content/docs/a.mdx:11:8',
    'yaml-syntax content/partials/note.mdx:4:5',
    'hcl-syntax content/partials/room.hcl:6:1',
    'json-syntax content/partials/room.json:2:9',
  ])
})

test('examples.hcl2 refuses HCL 1 on its paths alone', async () => {
  const body = '```hcl\nlabels {\n  "a" = <VALUE>\n  ...\n}\n```'
  const dir = makeSite({
    'plumbdoc.config.json': '{ "examples": { "hcl2": ["content/docs/new"] } }',
    'content/docs/new/a.mdx': page('A', body),
    'content/docs/old/a.mdx': page('A', body),
  })
  expect((await checkExamples(dir)).places).toEqual(['hcl-syntax content/docs/new/a.mdx:10:3'])
})

test('transcripts are judged and counted, from the cache too', async () => {
  const session =
    '```\n> max(1, 2)\n2\n> var.a\n1\n> min(1, 2)\n\n2\n```\n\n```javascript\n> 1 + "1"\n"11"\n```'
  const dir = makeSite({ 'content/docs/a.mdx': page('A', session) })
  const cache = scratchFolder()
  const cold = await checkExamples(dir, cache)
  expect(cold.places).toEqual(['example-result content/docs/a.mdx:15:1'])
  expect(cold.summary.counts).toEqual({ 'transcripts evaluated': 2, 'transcripts skipped': 1 })
  expect(await checkExamples(dir, cache)).toEqual(cold)
})
