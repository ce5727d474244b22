// Holds the parameter and result rules to what is known of nomad-1.10: node scripts/conformance/examples.mjs SHARED
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { basename, join, resolve } from 'node:path'
import { root } from '../source-hash.mjs'

const site = resolve(process.argv[2] ?? '../shared', 'sites/nomad-1.10')
const flags = ['--only', 'examples', '--format', 'json', '--no-cache']
const run = spawnSync(process.execPath, [join(root, 'bin/plumbdoc.cjs'), 'check', site, ...flags], {
  encoding: 'utf8',
})
assert.equal(run.status, 1, run.stderr)
const { findings, summary } = JSON.parse(run.stdout)
const findingsOf = (id) => findings.filter(({ rule }) => rule === id)

const parameters = findingsOf('undocumented-parameter').map(
  ({ file, target }) => `${basename(file)} ${target}`,
)
const known = [
  'job.mdx policies',
  'transparent_proxy.mdx excluded_outbound_ports',
  'transparent_proxy.mdx excluded_outbound_cidrs',
]
const others = parameters.filter((found) => !known.includes(found))
for (const wanted of known) assert.ok(parameters.includes(wanted), `not found: ${wanted}`)
assert.ok(others.length <= 5, `too many other parameters: ${others.join(', ')}`)

// The one in regex_replace.mdx is true as well: HCL turns its "${1}W" into "1W" before the call.
const results = findingsOf('example-result').map(({ file, line }) => `${basename(file)}:${line}`)
assert.deepEqual(results, ['regex_replace.mdx:39', 'uuidv5.mdx:44', 'uuidv5.mdx:47', 'uuidv5.mdx:62'])
const { 'transcripts evaluated': evaluated, 'transcripts skipped': skipped } = summary.counts
assert.ok(evaluated >= 140, `only ${evaluated} prompts were evaluated`)

console.log(`parameters: ${known.length} known found, ${others.length} others`)
console.log(`results: ${evaluated} prompts evaluated, ${skipped} skipped, ${results.length} wrong`)
