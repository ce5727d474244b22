import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { coldCheck } from './check.mjs'
import { firstPage } from './dev.mjs'
import { copyFiles, editPage, listFiles, remove } from './files.mjs'
import { middlePageOf } from './products.mjs'

/** Its targets are in units of the site's own cold check, which takes turns with it. */
export async function measureMonorepo({ scratch, site, monorepo }, results) {
  const folder = join(scratch, 'monorepo')
  const [root, cache] = ['root', 'cache'].map((name) => join(folder, name))
  console.error('Copying the monorepo…')
  const isRead = (file) => /^(?:content\/|productConfig\.|\.gitignore$)/.test(file)
  copyFiles(monorepo, root, listFiles(monorepo).filter(isRead))
  const check = async (...flags) => {
    const sample = await coldCheck(root, cache, ...flags)
    return { ...sample, detail: /\d+ pages?/.exec(sample.output.slice(-500))?.[0] }
  }
  await results.takeInTurn([
    ['monorepo, the unit: plumbdoc', () => coldCheck(site, cache)],
    ['monorepo, latest versions: plumbdoc', () => check()],
    ['monorepo, all versions: plumbdoc', () => check('--versions', 'all')],
    ['monorepo, first page: plumbdoc', () => firstPage(root, cache, 'vault/docs')],
  ])
  commitAChange(root)
  await results.takeInTurn([
    ['monorepo, the unit again: plumbdoc', () => coldCheck(site, cache)],
    ['monorepo, since a commit: plumbdoc', () => check('--since', 'HEAD~1')],
  ])
  remove(folder, '.')
}

/** The last commit moves a page of Vault and leaves its links broken, and edits a page of three products. */
function commitAChange(root) {
  const settings = [
    'user.name=Benchmark',
    'user.email=benchmark@example.com',
    'commit.gpgsign=false',
    'gc.auto=0',
  ]
  const git = (...args) =>
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
      cwd: root,
      stdio: 'ignore',
    })
  git('init')
  git('add', '-A')
  git('commit', '-m', 'The monorepo')
  const moved = middlePageOf(
    root,
    'vault',
    (file) => file.includes('/concepts/') && !file.endsWith('/index.mdx'),
  )
  git('mv', moved, moved.replace(/\.mdx$/, '-moved.mdx'))
  for (const product of ['vault', 'nomad', 'terraform']) editPage(middlePageOf(root, product))
  git('commit', '-am', 'Move a page, and edit three')
}
