import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { startServer } from '../../support/cli.ts'
import { makeMonorepo, oldVault, vault } from '../../support/monorepo.ts'
import { page, writeFiles } from '../../support/sites.ts'

async function preview(folder) {
  const root = makeMonorepo({ 'content/global/partials/note.mdx': 'First note.' })
  const server = await startServer(['dev', join(root, folder)])
  onTestFinished(server.stop)
  const get = (path) => fetch(new URL(path, server.url))
  const shows = (path, text) =>
    expect.poll(async () => (await get(path)).text(), { timeout: 20_000 }).toContain(text)
  return { root, get, shows, output: server.output }
}

test('the root serves every product and version at its public URL, and follows edits', async () => {
  const { root, get, shows } = await preview('.')
  await shows('/terraform/cloud-docs/runs', 'href="/terraform/cli/init"')
  await shows('/vault/docs/seal', 'href="/vault/docs/v1.9.x/seal"')
  await shows('/vault/docs/v1.9.x/seal', 'Sealing in one')
  await shows('/vault/v1.9.x/img/keys.svg', 'one')
  for (const path of ['/vault/docs/lock', '/vault/docs/v2.x/seal', '/vault/docs/seal/index'])
    await shows(path, 'Sealing in two')
  expect((await get('/vault/docs/v1.2.x/seal')).status).toBe(404)

  writeFiles(root, { [`${oldVault}/content/docs/seal.mdx`]: page('seal', "@include '@global/note.mdx'") })
  await shows('/vault/docs/v1.9.x/seal', 'First note.')
  writeFiles(root, { 'content/global/partials/note.mdx': 'Second note.' })
  await shows('/vault/docs/v1.9.x/seal', 'Second note.')
  await shows('/__plumbdoc/findings', 'has no anchor #keys')
  writeFiles(root, { 'content/vault/v3.x/content/docs/seal.mdx': page('seal', 'Sealing in three.') })
  await shows('/vault/docs/seal', 'Sealing in three')
  await shows('/vault/docs/v2.x/seal', 'Sealing in two')
})

test.each([
  ['content/vault', vault, '/vault/docs/seal'],
  [oldVault, oldVault, '/vault/docs/v1.9.x/seal'],
])('%s is served at the same URLs', async (folder, edited, path) => {
  const { root, shows } = await preview(folder)
  await shows('/vault/docs/v1.9.x/seal', 'Sealing in one')
  writeFiles(root, { [`${edited}/content/docs/seal.mdx`]: page('seal', 'Edited.') })
  await shows(path, 'Edited.')
})

test('the terminal does not blame a save for the findings of a version that was opened before it', async () => {
  const { root, shows, output } = await preview('.')
  const printed = (stream, text) => expect.poll(() => output[stream], { timeout: 20_000 }).toContain(text)
  writeFiles(root, { [`${oldVault}/content/docs/old.mdx`]: page('old', '[x](/vault/docs/long-gone)') })
  await printed('stderr', ' pages and ')
  await shows('/vault/docs/v1.9.x/old', 'long-gone')
  writeFiles(root, { [`${vault}/content/docs/index.mdx`]: page('index', '[x](/vault/docs/just-broken)') })
  await printed('stdout', 'just-broken')
  expect(output.stdout).not.toContain('long-gone')
})
