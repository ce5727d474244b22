import { join } from 'node:path'
import { coldBuild } from './build.mjs'
import { copyFiles, editPage, listFiles, remove } from './files.mjs'
import { timePlumbdoc } from './measure.mjs'
import { middlePageOf, versionsOf } from './products.mjs'

/** Builds the three newest versions of the monorepo's Vault. */
export async function measureVersions({ scratch, monorepo }, results) {
  const folder = join(scratch, 'versions')
  const [root, out, cache] = ['root', 'out', 'cache'].map((name) => join(folder, name))
  const site = join(root, 'content/vault')
  const folders = [
    'global',
    ...['global', ...versionsOf(monorepo, 'vault').slice(0, 3)].map((name) => `vault/${name}`),
  ]
  const isRead = (file) =>
    file.startsWith('productConfig.') || folders.some((name) => file.startsWith(`content/${name}/`))
  copyFiles(monorepo, root, listFiles(monorepo).filter(isRead))
  const flags = ['--versions', 'all']

  await results.take('Vault in three versions, cold build: plumbdoc', async () => ({
    ...(await coldBuild({ site, out, cache }, ...flags)),
    detail: `${listFiles(out).filter((file) => file.endsWith('.md')).length} pages`,
  }))
  await results.take('Vault in three versions, build after an edit: plumbdoc', () => {
    editPage(middlePageOf(root, 'vault'))
    return timePlumbdoc('build', site, '--out', out, '--cache-dir', cache, ...flags)
  })
  remove(folder, '.')
}
