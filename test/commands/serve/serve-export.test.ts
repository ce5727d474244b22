import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { rawRequest } from '../../../scripts/nginx.mjs'
import { listen } from '../../../src/commands/serve/listen.ts'
import { serveExport } from '../../../src/commands/serve/serve-export.ts'
import { exportOf } from '../../render/deploy-targets/support.ts'
import { makeSite, writeFiles } from '../../support/sites.ts'

const names = [
  'index.html',
  '404.html',
  'docs.html',
  'docs/v1.9.html',
  'docs/größe.html',
  'docs/hidden.html',
  'a.css',
]
const get = (path, options = {}) => rawRequest(server.url, path, options)
const writeRules = async (...rules) =>
  writeFiles(out, Object.fromEntries((await exportOf(rules, undefined, names)).files))

const root = makeSite({
  'secret.txt': 'secret',
  ...Object.fromEntries(names.map((name) => [`out/${name}`, name])),
})
const out = join(root, 'out')
symlinkSync(join(root, 'secret.txt'), join(out, 'link.txt'))
await writeRules('/old/:path* /docs/:path*', '/docs/hidden /docs')
const server = await serveExport(out, { port: 0 })
afterAll(() => server.close())

test.each([
  ['/base', 'index.html'],
  ['/base/', 'index.html'],
  ['/base/docs?x=1', 'docs.html'],
  ['/base/docs/', 'docs.html'],
  ['/base/docs/index.html', 'docs.html'],
  ['/base/docs/v1.9', 'docs/v1.9.html'],
  ['/base/docs/gr%C3%B6%C3%9Fe.html', 'docs/größe.html'],
])('%s is answered by %s', async (path, body) => {
  expect(await get(path)).toMatchObject({
    status: 200,
    body,
    headers: { 'content-type': 'text/html; charset=utf-8' },
  })
})

test.each([
  ['/', 307, '/base'],
  ['/base/old/v1.9?x=1', 308, '/base/docs/v1.9?x=1'],
  ['/base/docs/hidden', 308, '/base/docs'],
])('%s redirects', async (path, status, location) => {
  expect(await get(path)).toMatchObject({ status, location })
})

test.each([
  '/docs',
  '/base/nope',
  '/base/100%',
  '/base/../secret.txt',
  '/base/..%2fsecret.txt',
  '/base/%00',
  '/base/link.txt',
])('%s gets the 404 page', async (path) => {
  expect(await get(path)).toMatchObject({ status: 404, body: '404.html' })
})

test('HEAD has no body, and other methods are refused', async () => {
  const headers = { 'content-length': '5', 'content-type': 'text/css; charset=utf-8' }
  expect(await get('/base/a.css', { method: 'HEAD' })).toMatchObject({ body: '', headers })
  expect((await get('/base', { method: 'POST' })).status).toBe(405)
})

test.each([
  [{ host: 'docs.example' }, 403],
  [{ host: 'localhost.example' }, 403],
  [{ origin: 'https://docs.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ host: 'localhost:1', origin: 'http://localhost:2' }, 403],
  [{ host: 'localhost:1', origin: 'http://localhost:1' }, 200],
])('the headers %j get %i', async (headers, status) => {
  expect((await get('/base', { headers })).status).toBe(status)
})

test('a taken port names one that is free', async () => {
  const port = Number(new URL(server.url).port)
  await expect(listen(() => {}, { port })).rejects.toThrow(
    new RegExp(`^port ${port} is in use; try --port (?!${port})\\d+$`),
  )
})

test('a missing or damaged export is a clear error', async () => {
  await expect(serveExport(makeSite({}), { port: 0 })).rejects.toThrow(/run plumbdoc build first/)
  await expect(serveExport(makeSite({ 'plumbdoc-export.json': '{' }), { port: 0 })).rejects.toThrow(/damaged/)
})

test('a new build is served with its own rules', async () => {
  await writeRules('/fresh/:page /docs/:page')
  expect((await get('/base/fresh/a')).location).toBe('/base/docs/a')
})
