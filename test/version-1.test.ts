// plumbdoc 0.1.0 wrote the baseline, the config and the export's two files. Never write them again with a later one.
import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readBaseline } from '../src/check/baseline.ts'
import { loadSite } from '../src/platforms/load.ts'
import { parseManifest } from '../src/render/deploy-targets/manifest.ts'
import { cli, projectRoot } from './support/cli.ts'
import { read, scratchFolder, writeFiles } from './support/sites.ts'

const fixtures = join(projectRoot, 'test/fixtures/version-1')

function copyOf(name, to = scratchFolder()) {
  cpSync(join(fixtures, name), to, { recursive: true })
  return to
}

test('a baseline opens whole, and still covers each finding', async () => {
  const path = join(fixtures, 'baseline.json')
  const { findings, pages } = JSON.parse(read(fixtures, 'baseline.json'))
  expect(readBaseline(path)).toMatchObject({ findings, pages })
  const check = async (...flags) =>
    JSON.parse((await cli(['check', copyOf('site'), '--format', 'json', ...flags])).stdout).findings
  expect([(await check()).length, await check('--baseline', path)]).toEqual([5, []])
})

test('a config opens whole', async () => {
  const { config } = await loadSite({ dir: copyOf('site') })
  expect(config).toMatchObject(JSON.parse(read(fixtures, 'site/plumbdoc.config.json')))
})

test('plumbdoc-export.json opens whole', async () => {
  expect(await parseManifest(read(fixtures, 'export/plumbdoc-export.json'))).toMatchObject({
    basePath: '/base',
    redirects: [
      { source: '/base/docs/start', destination: '/base/docs', status: 308 },
      { source: '/base/guides/:path*', destination: '/base/docs/:path*', status: 302 },
    ],
  })
})

test('an export is replaced whole in its default place, and elsewhere nothing is deleted', async () => {
  const site = copyOf('site')
  const [out, www] = [copyOf('export', join(site, 'out')), copyOf('export')]
  for (const folder of [out, www]) {
    writeFiles(folder, {
      'docs.html': '<link href="/_plumbdoc/site.css">',
      'other.html': 'x',
      '.git/HEAD': 'ref',
    })
    expect(await cli(['build', site, '--out', folder])).toMatchObject({ status: 0 })
    expect([read(folder, 'docs.html'), read(folder, '.git/HEAD')]).toEqual([
      expect.stringContaining('Home'),
      'ref',
    ])
  }
  expect([out, www].map((folder) => existsSync(join(folder, 'other.html')))).toEqual([false, true])
})
