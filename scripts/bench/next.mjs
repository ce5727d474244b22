import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { runCli } from '../cli-process.mjs'
import { root } from '../source-hash.mjs'
import { coldBuild } from './build.mjs'
import { copyFiles, listFiles, remove, sizeOf } from './files.mjs'
import { timeProgram } from './measure.mjs'

/** The site as an app from `init --next`, beside the `build` command. */
export async function measureNext(workspace, results) {
  const { scratch, site, pages } = workspace
  const app = join(scratch, 'next-app')
  const isOfAnApp = (file) => /^(?:(?:src\/)?app\/|next\.config\.|package\.json$)/.test(file)
  copyFiles(
    site,
    app,
    listFiles(site).filter((file) => !isOfAnApp(file)),
  )
  runCli(['init', app, '--next'])
  const config = join(app, 'next.config.mjs')
  const uncached = `{ cache: false, cacheDir: ${JSON.stringify(workspace.cache)}, siteUrl`
  writeFileSync(config, readFileSync(config, 'utf8').replace('{ siteUrl', uncached))
  mkdirSync(join(app, 'node_modules'))
  symlinkSync(root, join(app, 'node_modules/plumbdoc'), 'junction')
  for (const name of ['next', 'react', 'react-dom'])
    symlinkSync(join(root, 'node_modules', name), join(app, 'node_modules', name), 'junction')

  await results.take('export: plumbdoc', () => coldBuild(workspace))
  await results.take('export: next build', async () => {
    remove(app, 'out', '.next', 'public/_plumbdoc')
    const next = join(root, 'node_modules/next/dist/bin/next')
    const sample = await timeProgram([process.execPath, next, 'build'], { cwd: app })
    const written = listFiles(join(app, 'out')).filter((file) => file.endsWith('.html')).length
    if (written < pages.length) throw new Error(`it wrote ${written} of the ${pages.length} pages`)
    return { ...sample, bytes: sizeOf(join(app, 'out')) }
  })
}
