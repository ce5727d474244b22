import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { coldBuild } from './build.mjs'
import { copyFiles, editPage, listFiles, remove } from './files.mjs'
import { describeProduct } from './grow-monorepo.mjs'
import { timePlumbdoc } from './measure.mjs'

/** Builds the monorepo's Vault, with every version that the slice holds. */
export async function measureVersions({ scratch, monorepo }, results) {
  const folder = join(scratch, 'versions')
  const [root, out, cache] = ['root', 'out', 'cache'].map((name) => join(folder, name))
  const site = join(root, 'content/vault')
  copyFiles(monorepo, root)
  if (!existsSync(site)) throw new Error(`${monorepo} has no content/vault`)
  const latest = describeProduct(root, 'vault', { versionedDocs: true })
  const flags = ['--versions', 'all']

  await results.take('Vault with all versions, cold build: plumbdoc', async () => ({
    ...(await coldBuild({ site, out, cache }, ...flags)),
    detail: `${listFiles(out).filter((file) => file.endsWith('.md')).length} pages`,
  }))
  await results.take('Vault with all versions, build after an edit: plumbdoc', () => {
    editPage(join(latest.folder, latest.pages[latest.pages.length >> 1]))
    return timePlumbdoc('build', site, '--out', out, '--cache-dir', cache, ...flags)
  })
  remove(folder, '.')
}
