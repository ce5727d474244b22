// Builds a site, the default one unless a folder is named, and asks broken-link-checker what it thinks of it.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { runCli, withServer } from './cli-process.mjs'
import { root } from './source-hash.mjs'
import { compileIfStale, installIfStale } from './up-to-date.mjs'

installIfStale()
compileIfStale()
const { secondOpinion } = await import('./second-opinion.mjs')
const site = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : root
const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-linkcheck-'))
const out = join(scratch, 'out')
try {
  runCli(['build', site, '--out', out])
  const { broken, pages, links } = await withServer(['serve', site, '--out', out], (url) =>
    secondOpinion(url),
  )
  for (const { page, target, reason } of broken)
    console.log(`${new URL(page).pathname}: ${target} (${reason})`)
  console.log(`broken-link-checker read ${pages} pages and checked ${links} links: ${broken.length} broken.`)
  process.exitCode = broken.length > 0 || links === 0 ? 1 : 0
} catch (error) {
  console.error(error.message)
  process.exitCode = 2
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
