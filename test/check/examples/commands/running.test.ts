import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { findProgram } from '../../../../scripts/programs.mjs'
import { build, check } from '../../../../src/index.ts'
import { brief, commitAll, siteOf } from '../../../support/checks.ts'
import { cli, startCli, startServer } from '../../../support/cli.ts'
import { layFiles } from '../../../support/examples.ts'
import { scratchFolder } from '../../../support/sites.ts'

const patience = { timeout: 30_000 }
const fence = (text: string, language = 'hcl'): string => `\`\`\`${language}\n${text}\n\`\`\`\n`
const configOf = (...commands: object[]) => ({
  'plumbdoc.config.json': JSON.stringify({ examples: { commands } }, null, 2),
})
const run = (dir: string, options = {}) =>
  check({ dir, runExamples: true, only: ['example-command'], ...options })

describe('with Packer', () => {
  const packer = { language: 'hcl', run: [findProgram('packer'), 'validate', '-syntax-only', '{file}'] }
  const good = 'variable "a" {\n  type = string\n}'
  const bad = 'variable "a" {\n  typ = string\n}'

  test('reports its message on the line that it names, wherever the example is written', async () => {
    const dir = siteOf({
      ...configOf(packer),
      'content/docs/a.mdx': `${fence(good)}\n${fence(bad)}\n${fence('variable "a" {\n  ...\n}')}\n@include 'shared.mdx'`,
      'content/docs/b.mdx': `@include 'shared.mdx'\n\n@include 'whole.hcl'`,
      'content/docs/c.mdx': `1. Write:\n\n${fence(bad).replace(/^(?=.)/gm, '   ')}`.replaceAll('\n', '\r\n'),
      'content/partials/shared.mdx': fence(`\n${bad}`),
      'content/partials/whole.hcl': `# Rooms\n\n\n${bad}\n`,
    })
    const { findings, summary } = await run(dir)
    expect(findings.map(({ file, line, column, length }) => `${file}:${line}:${column}+${length}`)).toEqual([
      'content/docs/a.mdx:16:3+12',
      'content/docs/c.mdx:12:6+12',
      'content/partials/shared.mdx:4:3+12',
      'content/partials/whole.hcl:5:3+12',
    ])
    expect(findings[0]?.message).toMatch(
      /^packer failed: Unsupported argument\. An argument named "typ" is not/,
    )
    expect(summary.counts).toMatchObject({
      'examples passed': 1,
      'examples failed': 4,
      'examples skipped': 1,
    })
  })

  test('finds the line in MDX 3, and in a file that a Docusaurus page imports', async () => {
    const mdx3 = siteOf({
      'plumbdoc.config.json': JSON.stringify({ mdx3: true, examples: { commands: [packer] } }),
      'content/docs/a.mdx': fence(bad).replace(/^(?=.)/gm, '> '),
    })
    expect((await run(mdx3)).findings).toMatchObject([{ line: 10, column: 5 }])
    const docusaurus = siteOf({
      ...configOf(packer),
      'docusaurus.config.js': "export default { title: 'Rooms', presets: [['classic', { docs: {} }]] }",
      'docs/a.mdx': `import CodeBlock from '@theme/CodeBlock'\nimport Room from '!!raw-loader!./room.hcl'\n\n# A\n\n<CodeBlock language="hcl">{Room}</CodeBlock>\n`,
      'docs/room.hcl': `\n${bad}\n`,
    })
    expect((await run(docusaurus)).findings.map(brief)).toEqual(['example-command docs/room.hcl:3'])
  })

  test('reports at the fence when no line is named, and exits 1', async () => {
    const dir = siteOf({
      ...configOf({ ...packer, language: 'json' }),
      'content/docs/a.mdx': fence('{ "buildrs": [] }', 'json'),
    })
    const { status, stdout, stderr } = await cli(['check', dir, '--run-examples'])
    expect(stdout).toMatch(/example-command {2}packer failed: .*'buildrs'\n {2}content\/docs\/a\.mdx:8:1\n/)
    expect(stderr).toContain('Examples: 0 passed, 1 failed, 0 skipped')
    expect(status).toBe(1)
  })

  test('a baseline and --since know an old failure after it has moved', async () => {
    const dir = commitAll(siteOf({ ...configOf(packer), 'content/docs/a.mdx': fence(bad) }))
    const baseline = join(scratchFolder(), 'known.json')
    await run(dir, { writeBaseline: baseline })
    layFiles(dir, { 'content/docs/a.mdx': `${fence('sorce "a" {}')}\n${fence(`# A note\n${bad}`)}` })
    for (const comparison of [{ baseline }, { since: 'HEAD' }])
      expect((await run(dir, comparison)).findings.map(brief)).toEqual([
        'example-command content/docs/a.mdx:9',
      ])
  })

  test('a comment silences it, and is called unused only when the examples ran', async () => {
    const comment = '<!-- plumbdoc-ignore example-command: shows the mistake -->\n\n'
    const dir = siteOf({
      ...configOf(packer),
      'content/docs/a.mdx': `${comment}${fence(bad)}\n${comment}${fence(good)}`,
    })
    const only = ['example-command', 'unused-suppression']
    expect((await run(dir, { only })).findings.map(brief)).toEqual([
      'unused-suppression content/docs/a.mdx:16',
    ])
    expect((await check({ dir, only })).findings).toEqual([])
  })
})

/** A site whose command is a script of its own, which logs each run before it does `body`. */
function scripted(body: string, pages: Record<string, string>, settings = {}) {
  const log = join(scratchFolder(), 'log')
  const script = `const fs = require('node:fs')
const file = process.argv[2]
const text = fs.readFileSync(file ?? 0, 'utf8')
const log = (entry) => fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(entry) + '\\n')
const logged = () => fs.readFileSync(${JSON.stringify(log)}, 'utf8').trim().split('\\n').length
log({ text, cwd: process.cwd(), files: fs.readdirSync('.'), args: process.argv.slice(3), pid: process.pid })
${body}`
  const command = { language: 'hcl', run: ['node', 'tools/judge.cjs', '{file}'], ...settings }
  const dir = siteOf({ ...configOf(command), 'tools/judge.cjs': script, ...pages })
  const runs = () =>
    existsSync(log)
      ? readFileSync(log, 'utf8')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      : []
  return { dir, runs, script, command }
}

const onePage = { 'content/docs/a.mdx': fence('a = 1') }
const twoExamples = { 'content/docs/a.mdx': `${fence('a = 1')}\n${fence('b = 2')}` }
const startsChild = `const child = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 9e4)'], { stdio: 'inherit' })
log({ pid: child.pid })`
/** An ended process that nothing has reaped yet is in the state Z. */
const isAlive = ({ pid }: { pid: number }): boolean =>
  /^\s*[^Z\s]/.test(
    existsSync('/proc/self')
      ? spawnSync('cut', ['-d', ' ', '-f', '3', `/proc/${pid}/stat`]).stdout.toString()
      : spawnSync('ps', ['-o', 'stat=', '-p', String(pid)]).stdout.toString(),
  )

test('nothing runs without the flag, in a build or in the preview', async () => {
  const { dir, runs } = scripted('', onePage)
  expect((await cli(['check', dir, '--only', 'example-command'])).stderr).toContain(
    'only with --run-examples',
  )
  await build({ dir, out: join(scratchFolder(), 'out') })
  const { url, stop } = await startServer(['dev', dir])
  const { status } = await fetch(new URL('/__plumbdoc/findings', url))
  await stop()
  expect(status).toBe(200)
  await run(dir, { only: ['links'] })
  expect(runs()).toEqual([])
  await run(dir, { only: ['examples'] })
  expect(runs()).toHaveLength(1)
})

test('runs go side by side, each in its own folder, with no shell', async () => {
  const odd = ['$HOME', '*', '; exit 1', '--in={file}']
  const waitsForOther = 'const timer = setInterval(() => logged() === 2 && clearInterval(timer), 10)'
  const { dir, runs } = scripted(waitsForOther, twoExamples, {
    run: ['node', 'tools/judge.cjs', '{file}', ...odd],
  })
  expect((await run(dir)).findings).toEqual([])
  expect(new Set(runs().map(({ cwd }) => cwd)).size).toBe(2)
  for (const { cwd, files, args } of runs()) {
    expect(files).toEqual(['example.hcl'])
    expect(args).toEqual([...odd.slice(0, 3), `--in=${join(cwd, 'example.hcl')}`])
    expect(existsSync(dirname(cwd))).toBe(false)
  }
})

test('without {file}, the example is the input', async () => {
  const { dir, runs } = scripted('', onePage, { run: ['node', 'tools/judge.cjs'], fileName: 'main.tf' })
  await run(dir)
  expect(runs()).toMatchObject([{ text: 'a = 1\n', files: ['main.tf'] }])
})

test('files takes globs and folders, for a page or for what it includes', async () => {
  const pages = {
    'content/docs/jobs/a.mdx': `${fence('a = 1')}\n${fence('{}', 'json')}\n@include 'b.mdx'`,
    'content/docs/other.mdx': `${fence('left = 1')}\n@include 'job-c.mdx'`,
    'content/partials/b.mdx': fence('b = 1'),
    'content/partials/job-c.mdx': fence('c = 1'),
  }
  const { dir, runs } = scripted('', pages, { files: ['./content/docs/jobs', '**/job-*.mdx'] })
  await run(dir)
  expect(
    runs()
      .map(({ text }) => text)
      .sort(),
  ).toEqual(['a = 1\n', 'b = 1\n', 'c = 1\n'])
})

test('a pass is kept until the example, the command or the program changes, and a failure never', async () => {
  const { dir, runs, script, command } = scripted(
    "process.exitCode = text.startsWith('b') ? 3 : 0",
    twoExamples,
  )
  const ranAfter = async (files = {}, options = {}): Promise<string> => {
    const before = runs().length
    const { findings } = await run(layFiles(dir, files), options)
    expect(findings.map(({ message }) => message)).toEqual([
      expect.stringContaining('status 3, and printed nothing'),
    ])
    return runs()
      .slice(before)
      .map(({ text }) => text[0])
      .sort()
      .join('')
  }
  expect(await ranAfter()).toBe('ab')
  expect(await ranAfter()).toBe('b')
  expect(await ranAfter({}, { cache: false })).toBe('ab')
  expect(await ranAfter({ 'content/docs/c.mdx': `${fence('a = 1')}\n${fence('c = 3')}` })).toBe('bc')
  expect(await ranAfter({ 'tools/judge.cjs': `${script}\n` })).toBe('abc')
  expect(await ranAfter(configOf({ ...command, run: [...command.run, '-v'] }))).toBe('abc')

  layFiles(dir, { 'tools/own.cjs': `#!${process.execPath}\n${script}` })
  chmodSync(join(dir, 'tools/own.cjs'), 0o755)
  expect(await ranAfter(configOf({ ...command, run: ['tools/own.cjs', '{file}'] }))).toBe('abc')
  expect(await ranAfter()).toBe('b')
  expect(await ranAfter({ 'tools/own.cjs': `#!${process.execPath}\n${script}\n` })).toBe('abc')
})

test('a program that takes too long is ended, with its children', async () => {
  const { dir, runs } = scripted(`process.on('SIGTERM', () => {})\n${startsChild}`, onePage, { timeout: 3 })
  expect((await run(dir)).findings).toMatchObject([{ line: 8, message: 'node did not finish within 3 s' }])
  expect(runs()).toHaveLength(2)
  await expect.poll(() => runs().filter(isAlive), patience).toEqual([])
})

test('a child that outlives a pass is ended, and holds nothing up', async () => {
  const { dir, runs } = scripted(`${startsChild}\nprocess.exit(0)`, onePage)
  expect((await run(dir)).findings).toEqual([])
  await expect.poll(() => runs().filter(isAlive), patience).toEqual([])
})

test('Ctrl-C ends the programs and removes their folders', async () => {
  const { dir, runs } = scripted(startsChild, onePage)
  const TMPDIR = scratchFolder()
  const { child, done } = startCli(['check', dir, '--run-examples'], { env: { TMPDIR } })
  await expect.poll(() => runs().filter(isAlive), patience).toHaveLength(2)
  child.kill('SIGINT')
  await done
  await expect.poll(() => runs().filter(isAlive), patience).toEqual([])
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('plumbdoc-example'))).toEqual([])
})

test('a flood of output gives a short message, with no temporary path', async () => {
  const body = `console.log('cannot read ' + file + ' (file://' + file + ') in ' + process.cwd())
for (let n = 0; n < 300; n++) console.log('x'.repeat(1e5))
process.exitCode = 1`
  const [finding] = (await run(scripted(body, onePage).dir)).findings
  expect(finding?.message).toMatch(
    /^node failed: cannot read example\.hcl \(example\.hcl\) in \. x{300,400}…$/,
  )
})

test.each([
  [
    ['no-such-validator', '{file}'],
    'plumbdoc.config.json:7: --run-examples cannot run no-such-validator: it is not installed',
  ],
  [['node --check', '{file}'], 'give each argument its own string'],
  [['tools/judge.cjs'], 'the file is not executable'],
  ['node --check {file}', '"examples.commands.0.run" must be a list of a program and its arguments'],
  [[], 'must start with a program'],
])('the command %j exits 2', async (command, reason) => {
  const { dir } = scripted('', { 'content/docs/a.mdx': 'No example.' }, { run: command })
  expect(await cli(['check', dir, '--run-examples'])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(reason),
  })
})

test('says why nothing ran', async () => {
  const { dir } = scripted('', onePage, { language: 'toml' })
  expect((await cli(['check', dir, '--run-examples'])).stderr).toContain('none has the language')
  expect((await cli(['check', siteOf(onePage), '--run-examples'])).stderr).toContain(
    'has no examples.commands',
  )
})
