import { expect, test } from 'vitest'
import { pathMatches } from '../../../../src/check/examples/requests/endpoint.ts'
import { findingsIn, siteOf } from '../../../support/checks.ts'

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
