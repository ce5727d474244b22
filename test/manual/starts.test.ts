// Follows each of the manual's start pages in a new folder: it runs the commands, and writes the files, that the page shows.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { promisify } from 'node:util'
import { beforeAll, expect, test } from 'vitest'
import { commitAll } from '../support/checks.ts'
import { projectRoot } from '../support/cli.ts'
import { makeMonorepo } from '../support/monorepo.ts'
import { makeSite, page, read, scratchFolder, writeFiles } from '../support/sites.ts'

const prefix = scratchFolder()
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?:config_(?:local_)?prefix|command)/.test(name)),
  ),
  PATH: `${join(prefix, 'bin')}${delimiter}${process.env.PATH}`,
  NO_COLOR: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  npm_config_prefix: prefix,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  // npx must find the installed copy, and never fetch one.
  npm_config_yes: 'false',
}

/** A server passes when its first page loads. */
async function serve([program, ...args], cwd) {
  const port = program === 'npm' ? ['--', '--port', '0', '--hostname', '127.0.0.1'] : ['--port', '0']
  const child = spawn(program, [...args, ...port], { cwd, env, detached: true })
  const closed = once(child, 'close')
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  try {
    const address = /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/
    await expect.poll(() => output, { timeout: 60_000 }).toMatch(address)
    expect((await fetch(address.exec(output)[0])).status, output).toBe(200)
  } finally {
    process.kill(-child.pid, 'SIGINT')
    await closed
  }
}

/** Takes the steps between two headings, or all of them, and gives the folder that it ends in. */
async function follow(name, folder, from = '', to = undefined) {
  const whole = read(projectRoot, `content/docs/${name}.mdx`)
  const text = whole.slice(whole.indexOf(from), to && whole.indexOf(to))
  let cwd = folder
  let commands = 0
  for (const [, language, title, body] of text.matchAll(/^```([\w-]+)(?: title="(.+)")?\n([\s\S]*?)^```/gm)) {
    if (title) writeFiles(cwd, { [title]: body })
    for (const [, line] of language === 'shell-session' ? body.matchAll(/^\$ (.*?)\s*(?:#.*)?$/gm) : []) {
      const words = line.split(' ').map((word) => word.replace('/path/to/plumbdoc', projectRoot))
      if (words[0] === 'cd') cwd = join(cwd, words[1])
      else if (words.includes('dev') || words.includes('serve')) await serve(words, cwd)
      else await promisify(execFile)(words[0], words.slice(1), { cwd, env })
      commands++
    }
  }
  expect(commands).toBeGreaterThan(1)
  return cwd
}

// `npm run test:git-install` covers the other way to install.
beforeAll(() => follow('install', scratchFolder(), '## For every project'), 600_000)

test('a new site', async () => {
  const site = await follow('getting-started', scratchFolder())
  expect(read(site, 'out/docs/setup.html')).toContain('Download it')
})

test('the monorepo', async () => {
  const root = await follow('monorepo', commitAll(makeMonorepo()))
  expect(readdirSync(join(root, 'content/vault/v2.x/content/docs/concepts'))).toEqual(['seal.mdx'])
})

test.each([
  [
    'provider',
    {
      'go.mod': 'module example.com/terraform-provider-acme',
      'docs/index.md': '# Acme',
      'docs/resources/disk.md': '# acme_disk',
    },
  ],
  ['repository', { 'README.md': '# Tool\n\n[Code](main.go)', 'main.go': '' }],
  ['docusaurus', { 'website/docusaurus.config.js': 'export default {}', 'website/docs/intro.md': '# Intro' }],
])('%s', async (name, files) => {
  // The tests of the schema's rules make one with the real OpenTofu.
  await follow(name, makeSite(files), '', name === 'provider' ? '## Check against the schema' : undefined)
})

test('other existing docs', async () => {
  const root = scratchFolder()
  cpSync(
    makeSite({
      'content/docs/index.mdx': page('Home', '[Set up](/docs/setup)'),
      'content/docs/setup.mdx': page('Set up'),
    }),
    join(root, 'website'),
    { recursive: true },
  )
  expect(existsSync(join(await follow('existing-tree', root), 'known.json'))).toBe(true)
})

test('a Next.js app', async () => {
  await follow('nextjs', scratchFolder(), '## Start an app', '## Add the docs to your app')
}, 600_000)
