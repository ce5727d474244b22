// Measures plumbdoc beside its peers, on a copy of a site. It exits 1 when a run fails,
// and with --enforce also when a target is missed.

import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir, totalmem } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { compileIfStale, installIfStale } from '../up-to-date.mjs'
import { measureBuild } from './build.mjs'
import { measureCheck } from './check.mjs'
import { measureCrawl } from './crawl.mjs'
import { measureDev } from './dev.mjs'
import { measureEditor } from './editor.mjs'
import { Results } from './measure.mjs'
import { measureMonorepo } from './monorepo.mjs'
import { measureNext } from './next.mjs'
import { measureOpenapi } from './openapi.mjs'
import { measureProvider } from './provider.mjs'
import { formatReport } from './report.mjs'
import { measureScale } from './scale.mjs'
import { measureSearch } from './search.mjs'
import { statusOf } from './targets.mjs'
import { measureVersions } from './versions.mjs'
import { prepareWorkspace } from './workspace.mjs'

const parts = {
  build: measureBuild,
  check: measureCheck,
  crawl: measureCrawl,
  dev: measureDev,
  editor: measureEditor,
  search: measureSearch,
  scale: measureScale,
  next: measureNext,
  monorepo: measureMonorepo,
  versions: measureVersions,
  provider: measureProvider,
  openapi: measureOpenapi,
}
/** The flag that names the tree, for each part that needs one besides the site. */
const treeFlags = { monorepo: 'monorepo', versions: 'monorepo', provider: 'provider', openapi: 'openapi' }
const usage = `Usage: npm run bench -- SITE [--only ${Object.keys(parts)}] [--runs N] [--no-peers] [--enforce] [--monorepo REPOSITORY] [--provider REPOSITORY] [--openapi FILE]`

function readArguments() {
  const options = /** @type {const} */ ({
    only: { type: 'string' },
    monorepo: { type: 'string' },
    provider: { type: 'string' },
    openapi: { type: 'string' },
    runs: { type: 'string', default: '3' },
    'no-peers': { type: 'boolean' },
    enforce: { type: 'boolean' },
  })
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  const only =
    values.only?.toString().split(',') ??
    Object.keys(parts).filter((name) => !treeFlags[name] || values[treeFlags[name]])
  const unknown = only.find((name) => !Object.hasOwn(parts, name))
  if (positionals.length !== 1) throw new Error('Name one site.')
  if (unknown !== undefined) throw new Error(`There is no part "${unknown}".`)
  if (!/^[1-9]\d*$/.test(String(values.runs))) throw new Error('--runs must be a whole number, at least 1.')
  const unnamed = only.map((name) => treeFlags[name]).find((flag) => flag && !values[flag])
  if (unnamed) throw new Error(`Name the tree to measure with --${unnamed}.`)
  // npm runs scripts in the package's folder, and says where the user was.
  const [source, monorepo, provider, openapi] = [
    positionals[0],
    values.monorepo,
    values.provider,
    values.openapi,
  ].map((path) => path && resolve(process.env.INIT_CWD ?? '.', String(path)))
  const missing = [source, monorepo, provider, openapi].find((folder) => folder && !existsSync(folder))
  if (missing) throw new Error(`There is no folder ${missing}.`)
  return {
    source,
    monorepo,
    provider,
    openapi,
    only,
    runs: Number(values.runs),
    withPeers: !values['no-peers'],
    enforce: values.enforce,
  }
}

async function main({ source, monorepo, provider, openapi, only, runs, withPeers, enforce }) {
  installIfStale()
  compileIfStale()
  const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-bench-'))
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))
  process.once('SIGINT', () => process.exit(130))
  const workspace = { ...prepareWorkspace(source, scratch), monorepo, provider, openapi }
  const results = new Results(runs)
  for (const [name, measure] of Object.entries(parts).filter(([part]) => only.includes(part))) {
    await measure(workspace, results, withPeers).catch((error) =>
      results.rows.set(name, { error: error.message }),
    )
  }
  const machine = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`
  console.log(
    `\n${workspace.pages.length} pages; runs of each: ${runs}; edited page: /${workspace.typicalPage.route}\n${machine}\n`,
  )
  console.log(formatReport(results.rows))
  return statusOf(results.rows, enforce)
}

let options
try {
  options = readArguments()
  process.exitCode = await main(options)
} catch (error) {
  console.error(options ? error.message : `${error.message}\n${usage}`)
  process.exitCode = 2
}
