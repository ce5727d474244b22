// Builds and checks the three real sites, grades the results, and then serves them as versions of one.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { check } from 'plumbdoc'
import { exported, grade, gradeReport, scratch, shared } from './support/grading.mjs'

const siteOf = (name) => ({ dir: join(shared, 'sites', name), cacheDir: join(scratch, `cache-${name}`) })
const text = (...path) => readFileSync(join(...path), 'utf8')

grade('pages', (await exported('nomad-1.10', siteOf('nomad-1.10'))).out, 'nomad-1.10', '/nomad')
grade('pages', (await exported('nomad-1.0', siteOf('nomad-1.0'))).out, 'nomad-1.0')

const report = await check(siteOf('nomad-1.10'))

for (const kind of ['links', 'examples']) gradeReport(kind, report, 'nomad-1.10')
const targets = (rule) =>
  report.findings.filter((finding) => finding.rule === rule).map(({ target }) => target)
assert.equal(targets('missing-asset').length, 10)
assert.ok(targets('undefined-reference').includes('gpg-key'))
assert.ok(targets('malformed-link').some((target) => target.startsWith('//nomad/')))

const middleman = await exported('nomad-0.6', siteOf('nomad-0.6'))
assert.equal(middleman.pages, 152)
assert.match(text(middleman.out, 'docs/commands/run.html'), /id="address-addr"|id="address"/)
for (const file of readdirSync(middleman.out, { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.html'),
)) {
  assert.doesNotMatch(text(middleman.out, file), /&lt;%=/, file)
}

const dir = join(scratch, 'copy')
cpSync(siteOf('nomad-1.10').dir, dir, { recursive: true })
execFileSync('chmod', ['-R', 'u+w', dir])
const copy = { dir, cacheDir: join(scratch, 'cache-copy') }
const afterFix = await check({ ...copy, fix: true })
assert.deepEqual(
  afterFix.findings.filter(({ rule }) => rule === 'redirected-link'),
  [],
)
const fixedLines = new Set(
  report.findings.filter(({ fixable }) => fixable).map(({ file, line }) => `${file}:${line}`),
)
for (const file of readdirSync(dir, { recursive: true, encoding: 'utf8' }).filter((name) =>
  /\.(?:mdx|json)$/.test(name),
)) {
  const [before, after] = [siteOf('nomad-1.10').dir, dir].map((root) => text(root, file).split('\n'))
  assert.equal(after.length, before.length, file)
  for (const [index, line] of after.entries())
    assert.equal(line !== before[index], fixedLines.has(`${file}:${index + 1}`), `${file}:${index + 1}`)
}
console.log(`--fix changed ${fixedLines.size} lines, each that of a fixable finding`)

const versions = ['1.0', '0.6'].map((number) => ({
  name: `v${number}.x`,
  dir: siteOf(`nomad-${number}`).dir,
}))
writeFileSync(join(dir, 'plumbdoc.config.json'), JSON.stringify({ versions }))
const all = await exported('three-in-one', copy)
assert.equal(all.pages, 660 + 364 + 152)
assert.match(
  text(all.out, 'docs/job-specification/task.html'),
  /href="\/nomad\/docs\/v0\.6\.x\/job-specification\/task"/,
)
assert.match(
  text(all.out, 'docs/v1.0.x/job-specification/task.html'),
  /href="\/nomad\/docs\/v1\.0\.x\/job-specification\/artifact"/,
)
assert.ok(existsSync(join(all.out, '_pagefind/versions/v0.6.x')))
assert.equal((await exported('three-in-one', copy)).rendered, 0)
