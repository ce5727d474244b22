// Every description must give a page for each of its operations, and an export in which a crawl finds nothing.
import assert from 'node:assert/strict'
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { load } from 'js-yaml'
import { runCli, withServer } from '../cli-process.mjs'
import { exported, scratch, unpacked } from './support/grading.mjs'

const dir = unpacked('openapi')
const files = readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((file) =>
  /\.(?:json|yaml)$/.test(file),
)
const openapi = files.map((file) => ({ file, section: file.replace(/\W+/g, '-') }))
writeFileSync(join(dir, 'plumbdoc.config.json'), JSON.stringify({ layout: 'bare', openapi }))

const { report } = await exported('openapi', { dir, cache: false })
assert.deepEqual(
  report.findings.filter(({ severity, file }) => severity === 'error' && files.includes(file)),
  [],
)
const out = join(scratch, 'out-openapi')
for (const { file, section } of openapi) {
  const { paths, webhooks } = /** @type {Record<string, object>} */ (
    load(readFileSync(join(dir, file), 'utf8'))
  )
  const operations = Object.values({ ...paths, ...webhooks })
    .flatMap((item) => Object.keys(item))
    .filter((key) => /^(?:get|put|post|delete|options|head|patch|trace)$/.test(key))
  const pages = readdirSync(join(out, section)).filter((name) => name.endsWith('.md'))
  assert.equal(pages.length, operations.length, `${file} does not have a page for each operation`)
}

const crawl = JSON.parse(
  await withServer(['serve', dir, '--out', out], (url) => runCli(['crawl', url, '--format', 'json'])),
)
assert.deepEqual(crawl.findings, [])
console.log(`${files.length} descriptions; the crawl of ${crawl.summary.pages} pages is clean`)
