import { spawnSync } from 'node:child_process'
import { chmodSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { commitAll } from '../../support/checks.ts'
import { cli, projectRoot } from '../../support/cli.ts'
import { makeSite, page } from '../../support/sites.ts'

const site = () => makeSite({ 'content/docs/index.mdx': page('Home') })

test('a report that cannot be written is status 2, with a plain message', () => {
  const cwd = site()
  const readOnly = openSync(join(cwd, 'content/docs/index.mdx'), 'r')
  const { status, stderr } = spawnSync(process.execPath, [join(projectRoot, 'bin/plumbdoc.cjs'), 'check'], {
    cwd,
    stdio: ['ignore', readOnly, 'pipe'],
    encoding: 'utf8',
  })
  expect(status).toBe(2)
  expect(stderr).toContain('the output could not be written')
  expect(stderr).not.toContain('    at ')
})

test("a build ends when Pagefind's process dies", async () => {
  const program = join(makeSite({ dies: '#!/bin/sh\nhead -c 1 >/dev/null\nexit 3\n' }), 'dies')
  chmodSync(program, 0o755)
  const env = { PAGEFIND_EXTENDED_BINARY_PATH: program }
  const { status, stderr } = await cli(['build'], { cwd: site(), env })
  expect(status).toBe(2)
  expect(stderr).toContain(
    "the search index could not be built: Pagefind's process ended early, with status 3",
  )
})

test('a build says why it has no dates when git refuses the repository', async () => {
  const env = {
    GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_CONFIG_NOSYSTEM: '1',
  }
  const { status, stderr } = await cli(['build'], { cwd: commitAll(site()), env })
  expect(status).toBe(0)
  expect(stderr.match(/have no dates.*dubious ownership/g)).toHaveLength(1)
})
