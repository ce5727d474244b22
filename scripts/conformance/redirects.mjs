// Holds redirects and `mv` to what is known of nomad-1.10: node scripts/conformance/redirects.mjs SHARED
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { rawRequest, startNginx } from '../nginx.mjs'
import { root } from '../source-hash.mjs'

const require = createRequire(import.meta.url)
const { buildCustomRoute } = require('next/dist/server/lib/router-utils/filesystem')
const { prepareDestination } = require('next/dist/shared/lib/router/utils/prepare-destination')

const site = resolve(process.argv[2] ?? '../shared', 'sites/nomad-1.10')
const scratch = mkdtempSync(join(tmpdir(), 'plumbdoc-redirects-'))
const env = { ...process.env, XDG_CACHE_HOME: join(scratch, 'cache') }

function plumbdoc(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(root, 'bin/plumbdoc.cjs'), ...args], {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  assert.ok(status === 0 || (status === 1 && args[0] === 'check'), stderr)
  return stdout
}

const findingsOf = (dir, ...flags) =>
  JSON.parse(plumbdoc(dir, 'check', '--format', 'json', ...flags)).findings

function checkFindings() {
  const findings = findingsOf(site, '--only', 'redirects')
  const targetsOf = (id) => findings.filter(({ rule }) => rule === id).map(({ target }) => target)
  assert.deepEqual(targetsOf('redirect-hides-page'), ['/nomad/intro'])
  assert.deepEqual(targetsOf('redirect-invalid'), ['nomad/plugins/drivers/'])
  assert.deepEqual(targetsOf('redirect-chain'), [
    '/nomad/docs/integrations/vault',
    '/nomad/docs/concepts/plugins/storage/csi',
  ])
  assert.ok(targetsOf('redirect-unreachable').includes('/nomad/docs/integrations'))
  assert.deepEqual([...targetsOf('redirect-loop'), ...targetsOf('redirect-dead-end')], [])
  console.log(`redirects: the known faults are among ${findings.length} findings`)
}

/** The expected answers come from Next.js's router, so that nothing of ours stands on both sides. */
async function checkNginx() {
  const entries = JSON.parse(readFileSync(join(site, 'redirects.json'), 'utf8')).filter(({ destination }) =>
    /^(?:\/|https:)/.test(destination),
  )
  const routes = entries.map((entry) =>
    buildCustomRoute(
      'redirect',
      { ...entry, source: encodeSpaces(entry.source.replace(/\/$/, '')) },
      '',
      false,
    ),
  )
  const out = join(scratch, 'www/nomad')
  plumbdoc(site, 'build', '--out', out, '--target', 'nginx')
  const nginx = await startNginx(join(scratch, 'www'), join(out, 'nginx-redirects.conf'), '/nomad')
  try {
    for (const { source } of routes) {
      const path = source.replace(/:version\(.*?\.x\)/, 'v1.9.x').replace(/:\w+\*/, 'one/two')
      const route = routes.find(({ match }) => match(path))
      const request = {
        appendParamsToQuery: false,
        destination: route.destination,
        params: route.match(path),
        query: {},
      }
      const { origin, pathname, hash } = prepareDestination(request).parsedDestination
      for (const url of [`${path}?k=1`, `${path}/?k=1`]) {
        const { status, location } = await rawRequest(nginx.origin, url)
        assert.deepEqual(
          [url, status, withoutOwnSlash(location)],
          [url, route.permanent ? 308 : 307, withoutOwnSlash(`${origin ?? ''}${pathname}?k=1${hash}`)],
        )
      }
    }
    assert.equal((await rawRequest(nginx.origin, '/nomad/docs/job-specification')).status, 200)
    assert.equal((await rawRequest(nginx.origin, '/nomad/docs/no-such-page')).status, 404)
  } finally {
    await nginx.stop()
  }
  console.log(`redirects: nginx answers as Next.js does for all ${routes.length} valid rules`)
}

/** nginx cannot find `a.html` at `/a/`, so an exported rule leads to `/a`, where Next.js gets in one more hop. */
function withoutOwnSlash(location) {
  return location?.replace(/^(\/nomad\/[^?]*)\/\?/, '$1?')
}

function encodeSpaces(source) {
  return source.replaceAll(' ', '%20')
}

function checkMove() {
  const copy = join(scratch, 'site')
  cpSync(site, copy, { recursive: true })
  execFileSync('chmod', ['-R', 'u+w', copy])
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    [...identity, 'commit', '-qm', 'Before'],
  ])
    execFileSync('git', args, { cwd: copy })
  const tally = () =>
    findingsOf(copy)
      .map(({ rule }) => rule)
      .sort()
  const before = tally()
  for (const [from, to] of [
    ['docs/job-specification/task.mdx', 'docs/job-specification/task-block.mdx'],
    ['docs/reference/hcl2', 'tools/hcl2'],
  ]) {
    plumbdoc(copy, 'mv', `content/${from}`, `content/${to}`)
    assert.deepEqual(tally(), before)
    assert.deepEqual(findingsOf(copy, '--since', 'HEAD', '--only', 'removed-url'), [])
  }
  console.log('mv: a page and a folder move with no new finding and no removed URL')
}

try {
  checkFindings()
  checkMove()
  await checkNginx()
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
