import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { coldBuild } from './build.mjs'
import { writeFiles } from './files.mjs'

/** Builds the pages of a description, taking turns with the site that its time is compared with. */
export async function measureOpenapi(workspace, results) {
  const site = join(workspace.scratch, 'openapi')
  const file = basename(workspace.openapi)
  writeFiles(site, {
    [file]: readFileSync(workspace.openapi),
    'plumbdoc.config.json': JSON.stringify({ openapi: [{ file, section: 'api' }] }),
  })
  const own = { site, out: `${site}-out`, cache: `${site}-cache` }
  await results.takeInTurn([
    ['openapi, cold build: plumbdoc', () => coldBuild(own)],
    ['openapi, cold build of the site: plumbdoc', () => coldBuild({ ...own, site: workspace.site })],
  ])
}
