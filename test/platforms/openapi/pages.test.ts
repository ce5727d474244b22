import { existsSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { build } from '../../../src/index.ts'
import { commonMarkParser } from '../../../src/page/tree/commonmark.ts'
import { textOf } from '../../../src/page/tree/nodes.ts'
import { code, contained, oneLine, plain } from '../../../src/platforms/openapi/markdown.ts'
import { Project } from '../../../src/project/project.ts'
import { brief, commitAll, findingsIn, git, siteOf } from '../../support/checks.ts'
import { apiConfig, described, json } from '../../support/openapi.ts'
import { read, writeFiles } from '../../support/sites.ts'

const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const schemas = {
  Room: {
    allOf: [{ properties: { id: { type: 'string', format: 'uuid', readOnly: true } } }],
    required: ['floor'],
    properties: {
      floor: { type: 'integer', minimum: 0, exclusiveMaximum: 9, default: 1, description: 'Which floor.' },
      use: { type: ['string', 'null'], enum: ['lab', 'office'], deprecated: true },
      next: ref('Room'),
      lock: {
        discriminator: { propertyName: 'kind', mapping: { key: 'Key' } },
        oneOf: [ref('Key'), { title: 'Code', properties: { digits: { type: 'string' } } }],
      },
      '<b>*x*</b>': { type: 'boolean' },
    },
  },
  Key: { properties: { kind: { type: 'string' }, serial: { type: 'integer' } } },
}
const paths = {
  '/rooms': {
    get: {
      operationId: 'listRoomACLs',
      tags: ['Rooms'],
      'x-codeSamples': [{ lang: 'cURL', source: 'curl own-sample' }],
    },
    post: {
      operationId: 'Rooms_Create',
      summary: 'Add a <room>.',
      tags: ['Rooms'],
      requestBody: json(ref('Room')),
      responses: { 201: json(ref('Room')) },
    },
  },
  '/rooms/{roomId}': {
    delete: {
      deprecated: true,
      parameters: [{ name: 'roomId', in: 'path' }],
      description: '# Careful\n\n<script>alert(1)</script>\n\n```\nnever closed',
      responses: { 204: {} },
    },
  },
}
const rooms = described(paths, {
  components: { schemas },
  webhooks: { opened: { post: { requestBody: json(ref('Key')) } } },
  servers: [{ url: 'https://example.com/v1' }],
})

async function exportOf(files) {
  const dir = siteOf(files)
  const result = await build({ dir, out: join(dir, 'out') })
  const file = (name) => read(join(dir, 'out'), name)
  return { ...result, dir, file, article: (name) => /<main.*<\/main>/s.exec(file(name))[0] }
}

const routesOf = async (dir) => (await new Project({ dir }).load()).site.pages.map(({ route }) => route)

describe('an export', async () => {
  const site = await exportOf({
    ...apiConfig({}, { siteUrl: 'https://example.com/base' }),
    'api.json': rooms,
    'content/docs/index.mdx': 'Hello.',
  })

  test('has an overview and a page for each operation and webhook, in every listing', () => {
    expect(site.report.findings).toEqual([])
    for (const route of [
      'api',
      'api/list-room-acls',
      'api/rooms-create',
      'api/delete-rooms-room-id',
      'api/post-opened',
    ]) {
      expect(site.file('sitemap.xml')).toContain(`/base/${route}<`)
      expect(site.file('llms.txt')).toContain(`/base/${route}.md`)
    }
    expect(site.file('api/post-opened.html')).toContain('>Webhook<')
    expect(site.file('api.md')).toContain('| [Add a \\<room\\>](/base/api/rooms-create) | `POST /rooms` |')
  })

  test('lists fields with their types and limits, folds objects, and ends circles', () => {
    const copy = site.file('api/rooms-create.md')
    expect(copy).toContain('- `id` `(string<uuid>, read-only)`')
    expect(copy).toContain(
      '- `floor` `(integer, required)` - Which floor.\n\n  At least 0. Less than 9. Default: `1`.',
    )
    expect(copy).toContain('- `use` `(string, nullable, deprecated)`\n\n  One of `lab`, `office`.')
    expect(copy).toContain('It has the same fields as [the request body](#request-body).')
    expect(copy).toMatch(/Its `kind` is `key`.*"kind": "key"/s)
    const html = site.article('api/rooms-create.html')
    expect(html).toMatch(
      /It is one of these:.*<li id="lock-key".*<details class="fields">.*<li id="lock-key-serial"/s,
    )
    expect(html).toContain('<li id="response-201-floor"')
    expect(html).toContain('&lt;b&gt;*x*&lt;/b&gt;')
  })

  test('sends no read-only field in a sample, and prefers the samples that are given', () => {
    const [request, response] = site
      .file('api/rooms-create.md')
      .split('## Sample request')[1]
      .split('## Responses')
    expect([request.includes('"id"'), response.includes('"id"')]).toEqual([false, true])
    expect(site.article('api/list-room-acls.html').match(/(?<=role="tab"[^>]*>)\w+/g)).toEqual([
      'cURL',
      'JavaScript',
      'Python',
    ])
    expect(site.file('api/list-room-acls.md')).toContain('curl own-sample')
  })

  test("a description's Markdown takes over nothing, and no script is added", () => {
    const html = site.article('api/delete-rooms-room-id.html')
    expect(html).toMatch(/deprecated.*<h2[^>]* id="careful".*<h2[^>]* id="responses"/s)
    expect(html).not.toContain('alert(1)')
    const scripts = (name) => site.file(name).match(/<script[^>]*>/g)
    expect(scripts('api/rooms-create.html')).toEqual(scripts('docs.html'))
  })
})

test('links are checked in both directions, on their lines, also from the cache', async () => {
  const yaml = `openapi: 3.0.0
info:
  description: "## Limits"
paths:
  /a:
    get:
      operationId: getA
      tags: [Some things]
      description: >
        See [it](#operation/getA), [them](#tag/Some-things), [limits](#section/Limits), [docs](/docs)
        and [the guide](/docs/gone).
      parameters:
        - name: size
          in: query
          description: "A \\"size\\".\\n\\nSee [x](/docs#nothing)."
`
  const dir = siteOf({
    ...apiConfig({ file: 'api.yaml' }),
    'api.yaml': yaml,
    'content/docs/index.mdx': '[a](/api/get-a#size)\n[b](/api/get-a#sise)\n[c](/api/get-b)',
  })
  const found = async () => (await findingsIn(dir)).map((each) => `${brief(each)}:${each.column}`)
  const own = ['broken-anchor content/docs/index.mdx:9:5', 'broken-link content/docs/index.mdx:10:5']
  expect(await found()).toEqual(['broken-link api.yaml:11:25', 'broken-anchor api.yaml:15:48', ...own])
  writeFiles(dir, { 'api.yaml': `# A new line\n${yaml}` })
  expect(await found()).toEqual(['broken-link api.yaml:12:25', 'broken-anchor api.yaml:16:48', ...own])
})

test.each([
  ['github', { 'README.md': '# A\n\n[a](/api/rooms-create#floor) [b](/api/gone)' }],
  [
    'docusaurus',
    {
      'docusaurus.config.js': 'export default {}',
      'docs/a.md': '# A\n\n[a](/api/rooms-create#floor) [b](/docs/gone)',
    },
  ],
])('a page in the layout %s links to an operation by its URL', async (layout, files) => {
  const dir = siteOf({ ...apiConfig({}, { layout }), 'api.json': rooms, ...files })
  expect((await findingsIn(dir)).map(({ target }) => target)).toEqual([expect.stringMatching(/gone$/)])
})

test.each([{}, { 'data/api-nav-data.json': '[{ "title": "Guide", "path": "guide" }]' }])(
  "a writer's page takes an operation's place, or stands beside it, with %j",
  async (nav) => {
    const site = await exportOf({
      ...apiConfig(),
      ...nav,
      'api.json': rooms,
      'content/api/rooms-create.mdx': 'By hand.',
      'content/api/guide.mdx': 'Beside.',
    })
    expect(site.report.findings).toEqual([])
    expect(site.article('api/rooms-create.html')).toContain('By hand.')
    for (const slug of ['rooms-create', 'guide'])
      expect(site.file('api/list-room-acls.html')).toContain(`href="/api/${slug}"`)
  },
)

test('a description alone is a site, and one without a section gives no page', async () => {
  expect(await routesOf(siteOf({ ...apiConfig({ section: 'docs/http' }), 'api.json': rooms }))).toContain(
    '/docs/http/rooms-create',
  )
  expect(
    await routesOf(
      siteOf({ ...apiConfig({ section: undefined }), 'api.json': rooms, 'content/docs/index.mdx': '' }),
    ),
  ).toEqual(['/docs'])
})

test('each version has the pages of its own description, and an operation that is gone is reported', async () => {
  const dir = commitAll(
    siteOf({
      ...apiConfig({}, { versions: [{ name: 'v1', ref: 'v1' }] }),
      'api.json': rooms,
      'content/docs/index.mdx': '',
    }),
  )
  git(dir, 'tag', 'v1')
  writeFiles(dir, { 'api.json': rooms.replace('listRoomACLs', 'listRooms') })
  expect((await routesOf(dir)).filter((route) => route.includes('list'))).toEqual([
    '/api/list-rooms',
    '/api/v1/list-room-acls',
  ])
  expect(await findingsIn(dir, { since: 'HEAD' })).toMatchObject([
    { rule: 'removed-url', file: 'api.json', target: '/api/list-room-acls' },
  ])
})

test.each([
  [{}, 'plumbdoc.config.json'],
  [{ 'api.json': '{ "openapi": ' }, 'api.json'],
  [{ 'api.json': '{ "name": "other" }' }, 'api.json'],
])('a description that cannot be read is one error, and stops the build: %j', async (files, file) => {
  const site = await exportOf({
    ...apiConfig(),
    ...files,
    'content/docs/index.mdx': '[a](/api/rooms-create)',
  })
  expect(site.report.findings.filter(({ severity }) => severity === 'error')).toMatchObject([
    { rule: 'openapi-invalid', file },
  ])
  expect(existsSync(join(site.dir, 'out'))).toBe(false)
})

test('a huge schema gives a page of bounded size', async () => {
  const wide = Object.fromEntries(
    Array.from({ length: 300 }, (_, n) => [
      `S${n}`,
      {
        properties: Object.fromEntries(
          Array.from({ length: 30 }, (_, k) => [`f${k}`, ref(`S${(n * 7 + k + 1) % 300}`)]),
        ),
      },
    ]),
  )
  const dir = siteOf({
    ...apiConfig(),
    'api.json': described(
      { '/a': { post: { requestBody: json(ref('S0')) } } },
      { components: { schemas: wide } },
    ),
  })
  const { site } = await new Project({ dir }).load()
  const text = site.sources.text(site.pages[1].file)
  expect(text.match(/^ *- `/gm).length).toBeLessThan(540)
  expect(text.match(/^- `/gm)).toHaveLength(30)
})

test('names stay text, and no description swallows what follows it', async () => {
  const parse = await commonMarkParser()
  const pieces = fc.constantFrom(
    ...'a *_`[]()<>&#|~\\!-+=1.\n',
    '```',
    '~~~',
    '<!--',
    '<pre>',
    '&amp;',
    '\n\n',
  )
  fc.assert(
    fc.property(fc.string({ unit: pieces }), (text) => {
      expect(textOf(parse(plain(text)))).toBe(oneLine(text))
      if (text.trim()) expect(textOf(parse(`a ${code(text)}`))).toBe(`a ${text.replaceAll('\n', ' ')}`)
      expect(parse(`${contained(text, 2, (line) => line)}\n\n## End\n`).children.at(-1).type).toBe('heading')
    }),
    { seed: 1, numRuns: 2000 },
  )
})
