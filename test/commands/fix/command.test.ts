import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { siteOf } from '../../support/checks.ts'
import { cli, projectRoot } from '../../support/cli.ts'
import { read } from '../../support/sites.ts'

const a = 'content/docs/a.mdx'
const start = () =>
  siteOf({
    'content/docs/install.mdx': '## Linux\n\nUnpack it.',
    [a]: `First. Then [install it](/docs/instal) again.\n\n[b](/docs/instal) [c](/docs/instal)\n\n[d](/docs/lost) [e](/docs/lost) [f](/docs/install#penguin) [g](/docs/z$x)`,
  })

test('without a terminal, it lists the causes with a command for each, and changes nothing', async () => {
  const dir = start()
  const before = read(dir, a)
  const { stdout, stderr } = await cli(['fix'], { cwd: dir })
  expect(stdout.match(/plumbdoc fix .*/g)).toEqual([
    'plumbdoc fix --replace /docs/instal /docs/install',
    'plumbdoc fix --replace /docs/lost NEW',
    'plumbdoc fix --replace /docs/install#penguin NEW',
    "plumbdoc fix --replace '/docs/z$x' NEW",
  ])
  expect(stderr).toContain('7 broken links with 4 causes')
  expect(read(dir, a)).toBe(before)
})

test('--replace lists its changes, and makes none with --dry-run or a dead target', async () => {
  const dir = start()
  const before = read(dir, a)
  const replace = (...args) => cli(['fix', '--replace', '/docs/instal', ...args], { cwd: dir })
  expect((await replace('/docs/install', '--dry-run')).stdout).toContain(
    `${a}:8: /docs/instal → /docs/install\n`,
  )
  expect(await replace('/docs/none')).toMatchObject({ status: 2 })
  expect((await replace()).stderr).toContain('--replace needs NEW too')
  expect(read(dir, a)).toBe(before)
  expect(await replace('/docs/install', '.')).toMatchObject({ status: 0, stderr: 'Changed 3 links.\n' })
  expect(read(dir, a)).not.toContain('/docs/instal)')
})

test('in a terminal, it asks about each cause, and quitting keeps what was done', async () => {
  const dir = start()
  const command = [
    'sh',
    '-c',
    'stty cols 120 rows 40; exec "$@"',
    'sh',
    process.execPath,
    join(projectRoot, 'bin/plumbdoc.cjs'),
    'fix',
  ]
  const terminal = spawn('python3', ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', ...command], {
    cwd: dir,
    env: { ...process.env, NO_COLOR: '1' },
  })
  onTestFinished(() => void terminal.kill())
  let screen = ''
  terminal.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text
  })
  const answer = async (prompt, keys) => {
    await vi.waitFor(() => expect(screen).toMatch(prompt), { timeout: 30_000 })
    screen = ''
    terminal.stdin.write(keys)
  }
  const [down, enter, interrupt] = ['\x1b[B', '\r', '\x03']

  await answer(
    /3 links to \/docs\/instal.*Then \[install it\]\S+ again\..*\/docs\/install {2}Example.*Skip/s,
    enter,
  )
  await answer(/2 links to \/docs\/lost.*Skip/s, enter)
  await answer(/Type words/, `inst linux${enter}`)
  await answer(/1 link to \/docs\/install#penguin.*Skip/s, down + down + enter)
  await answer(/Which heading/, `linux${enter}`)
  await answer(/1 link to \/docs\/z.*Skip/s, interrupt)
  await once(terminal, 'close')
  expect(screen).toContain('1 broken link left')
  expect(read(dir, a)).toContain('[c](/docs/install)\n\n[d](/docs/install#linux) [e](/docs/install#linux)')
  expect(read(dir, 'content/docs/install.mdx')).toContain('## Linux ((#penguin))')
})
