// Each sample is run, and must send what the description's examples say.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { afterAll, expect, test } from 'vitest'
import { sampleCallOf } from '../../../src/formats/openapi/sample-request.ts'
import { snippetsOf } from '../../../src/formats/openapi/snippets.ts'
import { apiOf, described, json } from '../../support/openapi.ts'
import { makeSite } from '../../support/sites.ts'

const echo = createServer(async (request, response) => {
  const { method, url, headers } = request
  response.end(JSON.stringify({ method, url, headers, body: await text(request) }))
}).listen(0, '127.0.0.1')
await once(echo, 'listening')
afterAll(() => echo.close())

/** Python has no `requests` of its own, so this one prints what it is given. */
const requests = `import json as encoder, types
def post(url, **given): return types.SimpleNamespace(status_code=200, text=encoder.dumps({"url": url, **given}))`
const cwd = makeSite({ 'requests.py': requests, FILE: 'file text' })
const programs = {
  shell: ['sh', '-c'],
  javascript: [process.execPath, '--input-type=module', '-e'],
  python: ['python3', '-c'],
}
const awkward = `it's "a" $HOME \`id\` \\n \${x} & @é #`

async function sent(post, language, more = {}) {
  const servers = [{ url: `http://127.0.0.1:${echo.address().port}` }]
  const api = apiOf({ 'api.json': described({ '/rooms/{id}': { post } }, { servers, ...more }) })
  const { code } = snippetsOf(sampleCallOf(api.operations[0], api)).find((each) => each.language === language)
  const [program, ...flags] = programs[language]
  const { stdout } = await promisify(execFile)(program, [...flags, code], {
    cwd,
    env: { ...process.env, NO_PROXY: '*', no_proxy: '*' },
  })
  return JSON.parse(stdout.replace(/^200 /, ''))
}

test.each(Object.keys(programs))('a JSON request in %s', async (language) => {
  const example = { [awkward]: `${awkward}\nmore`, list: [true, null, 1.5, {}] }
  const parameters = [
    { name: 'id', in: 'path', example: awkward },
    { name: 'q', in: 'query', required: true, schema: { type: 'array', example: [awkward, 2] } },
    { name: 'skipped', in: 'query', example: 1 },
    { name: 'x-note', in: 'header', required: true, example: `it's "$a"` },
  ]
  const request = await sent({ parameters, requestBody: json({}, { example }) }, language)
  const url = new URL(request.url, 'http://host')
  expect(decodeURIComponent(url.pathname)).toBe(`/rooms/${awkward}`)
  expect([...url.searchParams]).toEqual([
    ['q', awkward],
    ['q', '2'],
  ])
  expect(request.headers['x-note']).toBe(`it's "$a"`)
  expect(request.json ?? JSON.parse(request.body)).toEqual(example)
})

test.each(['shell', 'javascript'])('forms and credentials in %s', async (language) => {
  const schema = {
    properties: { note: { example: `@${awkward}` }, plan: { type: 'string', format: 'binary' } },
  }
  const secured = {
    security: [{ basic: [], key: [] }],
    components: {
      securitySchemes: {
        basic: { type: 'http', scheme: 'basic' },
        key: { type: 'apiKey', in: 'cookie', name: 'k' },
      },
    },
  }
  const { body, headers } = await sent(
    { requestBody: { content: { 'multipart/form-data': { schema } } } },
    language,
    secured,
  )
  const parts = await new Response(body, { headers }).formData()
  expect([parts.get('note'), await parts.get('plan').text()]).toEqual([`@${awkward}`, 'file text'])
  expect(headers).toMatchObject({ authorization: `Basic ${btoa('USER:PASSWORD')}`, cookie: 'k=YOUR_API_KEY' })

  const form = await sent(
    { requestBody: { content: { 'application/x-www-form-urlencoded': { example: { a: { b: awkward } } } } } },
    language,
  )
  expect([...new URLSearchParams(form.body)]).toEqual([['a[b]', awkward]])
})
