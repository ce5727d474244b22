import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { coldCheck } from './check.mjs'
import { firstPage } from './dev.mjs'
import { editPage, remove } from './files.mjs'
import { growMonorepo } from './grow-monorepo.mjs'
import { timePlumbdoc } from './measure.mjs'

/** Its targets are in units of the site's own cold check. */
export async function measureMonorepo({ scratch, site, monorepo }, results) {
  const folder = join(scratch, 'monorepo')
  const [root, cache] = ['root', 'cache'].map((name) => join(folder, name))
  if (!results.rows.has('check, cold: plumbdoc'))
    await results.take('check, cold: plumbdoc', () => coldCheck(site, cache))
  console.error('Growing the monorepo to full size…')
  const { pageFile } = growMonorepo(monorepo, root)
  const counted = (sample) => ({ ...sample, detail: /\d+ pages/.exec(sample.output.slice(-500))?.[0] })

  await results.take('monorepo, latest versions: plumbdoc', async () => counted(await coldCheck(root, cache)))
  await results.take('monorepo, all versions: plumbdoc', async () =>
    counted(await coldCheck(root, cache, '--versions', 'all')),
  )
  const sinceAnEdit = () => {
    editPage(pageFile)
    return timePlumbdoc('check', root, '--since', 'HEAD', '--cache-dir', cache)
  }
  await results.take('monorepo, since an edit: plumbdoc', sinceAnEdit, () => {
    commitAll(root)
    return sinceAnEdit()
  })
  await results.take('monorepo, first page: plumbdoc', () => firstPage(root, cache, 'vault/docs'))
  remove(folder, '.')
}

function commitAll(cwd) {
  const settings = [
    'user.name=Benchmark',
    'user.email=benchmark@example.com',
    'commit.gpgsign=false',
    'gc.auto=0',
  ]
  for (const args of [['init'], ['add', '-A'], ['commit', '-m', 'The grown monorepo']])
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd,
      stdio: 'ignore',
    })
}
