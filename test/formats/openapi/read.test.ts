import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { operationPage } from '../../../src/platforms/openapi/operation-page.ts'
import { overviewPage } from '../../../src/platforms/openapi/overview-page.ts'
import { Reference } from '../../../src/platforms/openapi/reference.ts'
import { commitAll } from '../../support/checks.ts'
import { apiOf, described, json } from '../../support/openapi.ts'
import { makeSite, writeFiles } from '../../support/sites.ts'

const brief = ({ findings }) =>
  findings.map(
    ({ at, message, isWarning }) => `${isWarning ? 'warning' : 'error'} ${at.file}:${at.line} ${message}`,
  )

test('follows references through files, wherever they stand', () => {
  const api = apiOf({
    'api.yaml':
      'openapi: 3.0.0\npaths:\n  /rooms/{id}:\n    parameters:\n      - $ref: parts/all.yml#/a~1b\n    get:\n      $ref: parts/get.json\n',
    'parts/get.json':
      '{ "description": { "$ref": "words.md" }, "parameters": [{ "$ref": "all.yml#/page", "required": true }] }',
    'parts/words.md': 'Reads a room.\n',
    'parts/all.yml': 'a/b: &id { name: id, in: path }\npage: { <<: *id, name: page, in: query }\n',
  })
  const [{ description, parameters }] = api.operations
  expect(brief(api)).toEqual([])
  expect(description.text).toBe('Reads a room.')
  expect(parameters).toMatchObject([
    { name: 'id', place: 'path' },
    { name: 'page', place: 'query', isRequired: true },
  ])
  expect(api.files).toHaveLength(4)
})

test('reads Swagger 2.0 into the same model', () => {
  const post = {
    parameters: [{ name: 'plan', in: 'formData', type: 'file' }],
    responses: { 200: { schema: { type: 'string' } } },
  }
  const api = apiOf({
    'api.json': JSON.stringify({
      swagger: '2.0',
      host: 'example.com',
      basePath: '/v1/',
      produces: ['text/plain'],
      paths: { '/plans': { post } },
    }),
  })
  expect(api.operations).toMatchObject([
    {
      servers: [{ url: 'https://example.com/v1' }],
      parameters: [],
      body: { contents: [{ mediaType: 'multipart/form-data', fields: [{ name: 'plan' }] }] },
      responses: [{ contents: [{ mediaType: 'text/plain' }] }],
    },
  ])
})

const untidy = `openapi: 3.0.0
paths:
  /rooms/{id}:
    get:
      operationId: read
      summary: One
      summary: Two
      parameters:
        - { name: room, in: path }
        - { in: query }
        - { name: a, in: query, schema: { type: int }, example: { $ref: data } }
    psot: {}
  /doors/{id}:
    get:
      operationId: read
      security: [{ key: [] }]
      responses:
        200: { $ref: '#/components/responses/Dor' }
        400: { $ref: 'https://example.com/a.yaml' }
        500: { $ref: broken.yaml }
components:
  responses:
    Door: { $ref: '#/components/responses/Door' }
`

test.each([
  ['as it is', untidy],
  ['in UTF-16 with CRLF', Buffer.from(`\uFEFF${untidy.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('reports each fault on its line and reads the rest, %s', (_, text) => {
  const api = apiOf({ 'api.yaml': text, 'broken.yaml': 'a: 1\n b: 2\n' })
  expect(api.operations).toHaveLength(2)
  expect(brief(api).sort()).toEqual([
    'error api.yaml:18 #/components/responses/Dor leads nowhere',
    'error api.yaml:23 #/components/responses/Door leads back to itself',
    expect.stringMatching(/^error broken.yaml:2 invalid YAML/),
    'warning api.yaml:10 this parameter has no name',
    'warning api.yaml:11 int is no type of JSON Schema',
    'warning api.yaml:12 psot is no HTTP method, so it gets no page',
    'warning api.yaml:14 the parameter id of /doors/{id} is not described',
    'warning api.yaml:15 the operationId read is also that of GET /rooms/{id}',
    'warning api.yaml:16 the security scheme key is not defined',
    'warning api.yaml:19 https://example.com/a.yaml is not fetched',
    expect.stringMatching(/^warning api.yaml:7 invalid YAML: duplicated/),
    'warning api.yaml:9 the path /rooms/{id} has no parameter room',
  ])
})

test('a reference reads nothing that is hidden, ignored or outside the repository', () => {
  const top = makeSite({
    'outside.json': '"kept out"',
    'repo/.gitignore': 'private.json\n',
    'repo/private.json': '"kept out"',
  })
  const root = commitAll(join(top, 'repo'))
  symlinkSync('../outside.json', join(root, 'link.json'))
  const refs = ['../outside.json', join(top, 'outside.json'), 'link.json', 'private.json', '.git/config']
  const files = {
    'api.json': described(
      Object.fromEntries(refs.map(($ref, index) => [`/${index}`, { get: { description: { $ref } } }])),
    ),
  }
  const api = apiOf(files, writeFiles(root, files))
  expect(api.operations.map(({ description }) => description.text)).toEqual(refs.map(() => ''))
  expect(api.findings).toHaveLength(refs.length)
})

const pagesOf = (api) => {
  const reference = new Reference(api, '/api', undefined, true)
  return [overviewPage(reference, 'a'), ...reference.entries.map((entry) => operationPage(reference, entry))]
}

test('aliases that expand to billions of values give a small page', () => {
  const levels = Array.from(
    { length: 12 },
    (_, n) => `  l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`)}]`,
  ).join('\n')
  const text = `openapi: 3.0.0\nx-a:\n  l0: &l0 [a]\n${levels}\npaths:\n  /a:\n    post:\n      requestBody:\n        content:\n          application/json: { example: *l12, schema: { default: *l12, enum: [*l12] } }\n`
  expect(pagesOf(apiOf({ 'api.yaml': text }))[1].text.length).toBeLessThan(1_000_000)
})

test('any value in any place of a description still gives its pages', () => {
  const self = { $ref: '#/components/schemas/A' }
  const A = {
    allOf: [self, { oneOf: [self, { type: 'array', items: self }] }],
    properties: { a: self, b: { enum: ['x'], minimum: 1, default: 'x' } },
    required: ['a'],
    discriminator: { mapping: { a: 'A' } },
    additionalProperties: self,
  }
  const parameters = [{ name: 'id', in: 'path', schema: self, examples: { a: { value: 1 } } }]
  const post = {
    operationId: 'a',
    summary: 'A',
    tags: ['t'],
    parameters,
    requestBody: json(self),
    responses: { 200: { ...json(self), headers: { h: {} } } },
    callbacks: { c: { '{$url}': { $ref: '#/paths/~1a~1{id}' } } },
    'x-codeSamples': [{ lang: 'go', source: 'a' }],
  }
  const whole = described(
    { '/a/{id}': { post } },
    {
      servers: [{ url: '{h}/v1', variables: { h: { default: 'a', enum: ['a'] } } }],
      security: [{ k: ['s'] }],
      components: {
        schemas: { A },
        securitySchemes: { k: { type: 'oauth2', flows: { implicit: { scopes: { s: 'S' } } } } },
      },
    },
  )
  const places = JSON.stringify(JSON.parse(whole), null, 1).split('\n').length
  const root = makeSite({})
  const odd = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(self, { $ref: '#' }, { $ref: '%' }, '\ud800', 'constructor', '__proto__'),
  )
  fc.assert(
    fc.property(fc.nat(places), odd, (place, value) => {
      let count = 0
      const changed = JSON.parse(whole, (key, old) => (count++ === place && key !== '' ? value : old))
      const files = { 'api.json': JSON.stringify(changed) }
      const api = apiOf(files, writeFiles(root, files))
      expect(pagesOf(api)).toHaveLength(api.operations.length + 1)
    }),
    { seed: 1, numRuns: 150 },
  )
})
