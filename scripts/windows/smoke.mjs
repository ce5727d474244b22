// Drives an installed plumbdoc through a writer's day, on whatever system runs this: node smoke.mjs PATH/TO/plumbdoc.cjs
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'

const bin = resolve(process.argv[2] ?? 'bin/plumbdoc.cjs')
const home = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'plumbdoc-smoke-')))
const site = join(home, 'my site')
const isWindows = process.platform === 'win32'

const read = (file) => fs.readFileSync(join(site, file), 'utf8')
const namesIn = (folder) => fs.readdirSync(join(site, folder))
const page = (title, body) =>
  `---\npage_title: ${title}\ndescription: About ${title}.\n---\n\n# ${title}\n\n${body}\n`

function write(file, content) {
  fs.mkdirSync(dirname(join(site, file)), { recursive: true })
  fs.writeFileSync(join(site, file), content, { mode: 0o755 })
}

function start(args, cwd = site) {
  const child = spawn(process.execPath, [bin, ...args], { cwd, stdio: ['ignore', 'pipe', 'pipe'] })
  const started = { child, output: '', closed: once(child, 'close') }
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      started.output += chunk
    })
  return started
}

async function run(args, { status = 0, cwd = site } = {}) {
  const started = start(args, cwd)
  assert.equal((await started.closed)[0], status, `plumbdoc ${args.join(' ')}:\n${started.output}`)
  return started.output
}

async function until(what, condition) {
  for (let tries = 0; !(await condition()); tries++) {
    assert.ok(tries < 1200, `gave up waiting for ${what}`)
    await sleep(50)
  }
}

/** Not `fetch`, which sets a socket option that Wine lacks. */
async function request(url) {
  const [response] = await once(http.get(url, { agent: false }), 'response')
  return { status: response.statusCode, body: await text(response) }
}

async function serving(command, work) {
  const server = start([command, '--port', '0'])
  try {
    const address = () => /http:\/\/[^\s/]+/.exec(server.output)?.[0]
    await until(`${command} to listen`, address)
    await work((path) => request(address() + path))
  } finally {
    server.child.kill()
    await server.closed
  }
}

/** Wine tells a watcher of nothing that happens in a subfolder, so there a change at the top has to stand in. */
function nudge() {
  if (!process.env.WINEPREFIX) return
  console.log('    not tested under Wine: that an edit in a subfolder is noticed by itself')
  write('nudge.txt', String(Date.now()))
}

const steps = {
  async 'init, check and build'() {
    assert.match(await run(['init', 'my site'], { cwd: home }), /cd (["'])my site\1/)
    await run(['check', '--max-warnings', '0'])
    write('content/docs/Setup.mdx', page('Setup', 'See [writing](./writing).'))
    write('public/img/Logo.svg', '<svg xmlns="http://www.w3.org/2000/svg"/>')
    await run(['build'])
    assert.match(read('out/docs/Setup.html'), /See <a href="\/docs\/writing">/)
    assert.ok(namesIn('out/_pagefind').includes('pagefind.js'))
  },

  async "a rebuild after names change in case, beside a file of one's own"() {
    write('out/CNAME', 'example.com')
    for (const file of ['content/docs/Setup.mdx', 'public/img/Logo.svg']) {
      const content = read(file)
      fs.rmSync(join(site, file))
      write(file.toLowerCase(), content)
    }
    await run(['build'])
    assert.deepEqual(
      namesIn('out/docs')
        .filter((name) => /^setup/i.test(name))
        .sort(),
      ['setup', 'setup.html', 'setup.md'],
    )
    assert.deepEqual(
      [namesIn('out/docs/setup'), namesIn('out/img'), read('out/CNAME')],
      [['index.html'], ['logo.svg'], 'example.com'],
    )
  },

  'serve minds letter case': () =>
    serving('serve', async (get) => {
      const paths = ['/docs/setup', '/img/logo.svg', '/img/LOGO.svg', '/IMG/logo.svg']
      const statuses = await Promise.all(paths.map(async (path) => (await get(path)).status))
      assert.deepEqual(statuses, [200, 200, 404, 404])
    }),

  async 'mv, and --fix on a file that is held open'() {
    await run(['mv', join('content', 'docs', 'setup.mdx'), join('content', 'docs', 'guides', 'setup.mdx')])
    assert.match(read('content/docs/guides/setup.mdx'), /\(\.\.\/writing\)/)
    write('content/docs/held.mdx', page('Held', '[Setup](/docs/setup)').replaceAll('\n', '\r\n'))
    const held = fs.openSync(join(site, 'content/docs/held.mdx'), 'r')
    const fixing = start(['check', '--fix'])
    const isWaiting = () => namesIn('content/docs').some((name) => name.endsWith('.tmp'))
    await until('the fix to be written', () => isWaiting() || fixing.child.exitCode !== null)
    await sleep(300)
    fs.closeSync(held)
    await fixing.closed
    assert.match(read('content/docs/held.mdx'), /\(\/docs\/guides\/setup\)\r\n/, fixing.output)
  },

  'dev follows an edit, and lets a folder be renamed': () =>
    serving('dev', async (get) => {
      const shows = (path, words) => until(words, async () => (await get(path)).body.includes(words))
      await shows('/docs/guides/setup', 'Setup')
      write('content/docs/guides/deep/er.mdx', page('Deeper', 'Freshly written.'))
      nudge()
      await shows('/docs/guides/deep/er', 'Freshly written.')
      fs.renameSync(join(site, 'content/docs/guides'), join(site, 'content/docs/howto'))
      nudge()
      await shows('/docs/howto/deep/er', 'Freshly written.')
    }),

  async '--run-examples starts a shim'() {
    write('tools/judge.js', 'console.error("refused", process.argv[2]); process.exit(1)')
    if (isWindows) write('tools/judge it.cmd', `@"${process.execPath}" "%~dp0judge.js" %*\r\n`)
    else write('tools/judge it', `#!/bin/sh\nexec "${process.execPath}" "$(dirname "$0")/judge.js" "$@"\n`)
    write('content/docs/example.mdx', page('Example', '```toml\na = 1\n```'))
    const commands = [{ language: 'toml', run: ['./tools/judge it', 'two words', '{file}'] }]
    for (const name of namesIn('.').filter((each) => each.startsWith('plumbdoc.config.')))
      fs.rmSync(join(site, name))
    write('plumbdoc.config.json', JSON.stringify({ examples: { commands } }))
    assert.match(
      await run(['check', '--run-examples', '--only', 'examples'], { status: 1 }),
      /refused two words/,
    )
  },

  async 'a URL that Windows cannot hold'() {
    const cwd = join(site, 'other')
    write('other/docusaurus.config.js', 'module.exports = {}')
    write('other/docs/a.md', '---\nslug: /api/get-*\n---\n\n# Get')
    assert.match(await run(['check'], { cwd }), /unportable-url/)
    const output = await run(['build'], { cwd, status: isWindows ? 2 : 0 })
    if (isWindows) assert.match(output, /get-\*\.html cannot be written on Windows/)
  },
}

try {
  for (const [name, step] of Object.entries(steps)) {
    await step()
    console.log(`ok  ${name}`)
  }
  console.log(`The smoke test passes on ${process.platform}, with Node ${process.version}.`)
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 })
}
