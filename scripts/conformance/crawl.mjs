// A crawl of nomad-1.10's export must find the same broken links and anchors as the check of its source.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runCli, withServer } from '../cli-process.mjs'

const site = join(process.argv[2] ?? '../shared', 'sites/nomad-1.10')
const rules = ['broken-link', 'broken-anchor', 'missing-asset']
const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-crawl-'))
const out = join(scratch, 'out')

const reportOf = (...args) => JSON.parse(runCli([...args, '--format', 'json']))

/** The check gives a link as its writer spelt it, and the crawl as the build did, always with the base path. */
function faultsOf(findings) {
  const withoutBase = (target) =>
    decodeURI(target)
      .replace(/^\/nomad(?=\/)/, '')
      .replace(/\/(?=#|$)/, '')
  return new Set(
    findings
      .filter(({ rule }) => rules.includes(rule))
      .map(({ rule, target }) => `${rule} ${withoutBase(target)}`),
  )
}

try {
  runCli(['build', site, '--out', out])
  const check = reportOf('check', site)
  const crawl = await withServer(['serve', site, '--out', out], (url) => reportOf('crawl', url))
  // A page that a redirect hides is checked at its source, but no crawler can get to it.
  const hiding = check.findings.filter(({ rule }) => rule === 'redirect-hides-page')
  const reachable = check.findings.filter(
    ({ file }) => !hiding.some(({ message }) => message.endsWith(` ${file}`)),
  )
  const [checked, crawled] = [faultsOf(reachable), faultsOf(crawl.findings)]
  const differences = [
    ...[...checked].filter((fault) => !crawled.has(fault)).map((fault) => `only the check finds: ${fault}`),
    ...[...crawled].filter((fault) => !checked.has(fault)).map((fault) => `only the crawl finds: ${fault}`),
  ]
  for (const difference of differences) console.log(difference)
  console.log(
    `crawl: ${crawl.summary.pages} pages, ${crawled.size} faults; check: ${check.summary.pages} pages, ${checked.size} faults; ${differences.length} differences`,
  )
  process.exitCode = differences.length > 0 || checked.size === 0 ? 1 : 0
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
