import { describe, expect, test } from 'vitest'
import { pathMatches } from '../../../../src/check/examples/requests/endpoint.ts'
import { findingsIn, siteOf } from '../../../support/checks.ts'
import { apiConfig, described, json } from '../../../support/openapi.ts'

const curl = (...commands) => `\`\`\`shell\n${commands.map((each) => `$ curl ${each}`).join('\n')}\n\`\`\`\n`
const table = (method, path) => `| Method | Path |\n| --- | --- |\n| ${method} | \`${path}\` |\n`
const found = (body, others = {}) =>
  findingsIn(siteOf({ 'content/docs/index.mdx': body, ...others }), { only: ['example-request'] })
const targets = async (...given) => (await found(...given)).map(({ target }) => target)

test.each([
  ['/rooms/:id', '/v1/rooms/7/'],
  ['/v1/rooms/{id}.json', '/rooms/7.json'],
  ['/api/v2/rooms/<room id>', '/api/v2/rooms/$ROOM'],
  ['/rooms/ROOM/vars/variable_id', '/rooms/a/vars/b'],
  ['/files/:path', '/v1/files/a/b/c'],
  ['/keys(/:name)(/pem|/der)', '/keys/der'],
  ['/lab/config', '/v1/$MOUNT/config'],
  ['/', '/v1'],
])('%s is called by %s', (template, path) => expect(pathMatches(template, path)).toBe(true))

test.each([
  ['/rooms/:id', '/v1/room/7'],
  ['/rooms/:room_id', '/rooms/7/lock'],
  ['/rooms/:name/lock', '/rooms/a'],
  ['/v1/rooms', '/v2/rooms'],
  ['/rooms/{id}.json', '/rooms/7.xml'],
])('%s is not called by %s', (template, path) => expect(pathMatches(template, path)).toBe(false))

test.each([
  `## Lock\n\n${table('`POST`', '/rooms/:name/lock')}`,
  '## Lock\n\n`POST /rooms/:name/lock`\n',
  '## POST /rooms/:name/lock\n',
  '## Lock\n\n```text\nPOST https://api.example.com/rooms/{name}/lock?force\n```\n',
  '## Lock\n\n### HTTP request\n\n**POST** `/rooms/:name/lock`\n\n## Sample request\n',
])('reads the endpoint of %j', async (statement) => {
  expect(await targets(`${statement}\n${curl('-d a=1 http://h/rooms/a/lock')}`)).toEqual([])
  expect(await targets(`${statement}\n${curl('-d a=1 http://h/rooms/a')}`)).toEqual(['POST /rooms/a'])
})

test('a wrong method is reported at the flag that implies it', async () => {
  const [finding] = await found(
    `## Read\n\n\`GET /rooms\`\n\n${curl('\\\n  --data a=1 \\\n  http://h/rooms')}`,
  )
  expect(finding).toMatchObject({ line: 14, column: 3, length: 6 })
  expect(finding.suggestion).toMatch(/^--data makes curl send POST: use --request GET/)
})

test('a section may set things up, and gets one finding at its closest request when none matches', async () => {
  const section = (last) => `## Delete\n\n\`DELETE /rooms/:id\`\n\n${curl('-d a http://h/login', last)}`
  expect(await targets(section('-X DELETE http://h/rooms/1'))).toEqual([])
  expect(await targets(section('http://h/rooms/1'))).toEqual(['GET /rooms/1'])
})

test('a mention, the next section and a call to another service are left alone', async () => {
  const body = [
    `## List\n\n\`GET /rooms\`\n\n${curl('http://h/rooms')}`,
    `## Guide\n\nAfter \`GET /rooms\`, do this.\n\n${curl('http://h/doors')}`,
    `## Upload\n\n\`POST /plans\`\n\n${curl('-T a https://store.example.com/object/1')}`,
  ]
  expect(await targets(body.join('\n'))).toEqual([])
})

test('methods are the same only where the docs treat them so', async () => {
  const body = `## Set\n\n${table('`POST`', '/a')}\n${curl('-X PUT http://h/a')}\n## List\n\n${table('`LIST`', '/a')}\n${curl('http://h/a?list=true')}`
  expect(await targets(body)).toEqual(['PUT /a'])
  for (const other of ['The API takes `PUT` and `POST` as synonyms.', table('`POST` / `PUT`', '/b')])
    expect(await targets(body, { 'content/docs/other.mdx': other })).toEqual([])
})

describe('with an OpenAPI description', () => {
  const door = { properties: { width: {} }, additionalProperties: false }
  const room = {
    properties: {
      floor_area: {},
      doors: { type: 'array', items: door },
      labels: { additionalProperties: { type: 'string' } },
    },
  }
  const paths = {
    '/rooms': { post: { requestBody: json(room) } },
    '/rooms/{id}': { get: {} },
    '/files/{path}': { get: {} },
  }
  const servers = [
    { url: 'https://{team}.example.com/v1', variables: { team: { default: 'a' } } },
    { url: 'http://127.0.0.1:80' },
  ]
  const site = { ...apiConfig({ section: undefined }), 'api.json': described(paths, { servers }) }
  const messages = async (body) =>
    (await found(body, site)).map(({ line, message, suggestion }) => `${line} ${message}; ${suggestion}`)

  test('passes what it describes, and what it says nothing of', async () => {
    const body = curl(
      'https://b.example.com/v1/rooms/$ID?a=1',
      '-I http://localhost/files/a/b',
      '-X LIST localhost/rooms',
      `-d '{"colour": 1, "labels": {"door": "a"}}' localhost/rooms`,
      'https://b.example.com/install.sh',
      'https://example.org/v1/doors',
      '$ADDRESS/v1/doors',
    )
    expect(await messages(body)).toEqual([])
  })

  test('finds a path, a method and fields', async () => {
    const body = curl(
      'localhost/room/1',
      '-X PUT localhost/rooms',
      'localhost/rooms -d "{\n\\"floorArea\\": 1,\n\\"doors\\": [{\\"height\\": 2}]}"',
    )
    expect(await messages(body)).toEqual([
      '9 the example calls GET /room/1, but the description has no such path; did you mean /rooms/{id}?',
      expect.stringMatching(
        /^10 the example calls PUT \/rooms, but the description has only POST for \/rooms;/,
      ),
      '12 the example sends the field floorArea, which the description of POST /rooms does not have; did you mean floor_area?',
      expect.stringMatching(/^13 the example sends the field height/),
    ])
  })

  test('reads a body from the payload that the section shows', async () => {
    const body = `## Add\n\n### Sample payload\n\n\`\`\`json\n{ "dors": [] }\n\`\`\`\n\n### Sample request\n\n${curl('-d @payload.json localhost/rooms')}`
    expect(await found(body, site)).toMatchObject([{ line: 13, column: 4, target: 'dors' }])
  })
})
