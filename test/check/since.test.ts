import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { brief, commitAll, findingsIn, git, siteOf } from '../support/checks.ts'
import { cli } from '../support/cli.ts'
import { layFiles } from '../support/examples.ts'
import { makeSite, page, writeFiles } from '../support/sites.ts'

const start = {
  'content/docs/a.mdx': '[old fault](/docs/none)\n\n[fine](/docs/b#setup)',
  'content/docs/b.mdx': '## Setup',
  'content/docs/c.mdx': 'Some words\nover several lines,\nwith [a fault](/docs/nothing).',
}

describe.each([
  ['--since', async (dir) => commitAll(dir) && { since: 'HEAD' }],
  [
    '--baseline',
    async (dir) =>
      (await findingsIn(dir, { writeBaseline: join(dir, 'known.json') })) && {
        baseline: join(dir, 'known.json'),
      },
  ],
])('%s', (_flag, remember) => {
  test('reports a new fault, and not an old one that moved', async () => {
    const dir = siteOf(start)
    const options = await remember(dir)
    expect(await findingsIn(dir, options)).toEqual([])
    layFiles(dir, { 'content/docs/a.mdx': `[the same again](/docs/none)\n\n${start['content/docs/a.mdx']}` })
    expect((await findingsIn(dir, options)).map(brief)).toEqual(['broken-link content/docs/a.mdx:8'])
  })

  test('reports a link from an untouched page into a changed one, and a URL that has gone', async () => {
    const dir = siteOf(start)
    const options = await remember(dir)
    layFiles(dir, { 'content/docs/b.mdx': '## Set-up', 'content/docs/c.mdx': null })
    expect((await findingsIn(dir, options)).map(brief)).toEqual([
      'broken-anchor content/docs/a.mdx:10',
      'removed-url content/docs/c.mdx:1',
    ])
  })
})

test.each(['staged', 'not yet added'])(
  '--since follows a rename that is %s, in a subfolder, and touches nothing',
  async (how) => {
    const repository = makeSite({})
    const dir = layFiles(join(repository, 'website'), start)
    commitAll(repository)
    if (how === 'staged') git(dir, 'mv', 'content/docs/c.mdx', 'content/docs/d.mdx')
    else renameSync(join(dir, 'content/docs/c.mdx'), join(dir, 'content/docs/d.mdx'))
    const status = git(dir, 'status', '--porcelain')
    const index = readFileSync(join(repository, '.git/index'))

    const findings = await findingsIn(dir, { since: 'HEAD' })
    expect(findings).toMatchObject([{ rule: 'removed-url', target: '/docs/c' }])
    expect(readFileSync(join(repository, '.git/index'))).toEqual(index)
    expect(git(dir, 'status', '--porcelain')).toBe(status)

    writeFiles(dir, { 'redirects.js': `module.exports = [${/\{.*\}/.exec(findings[0].suggestion)[0]}]` })
    expect(await findingsIn(dir, { since: 'HEAD' })).toEqual([])
  },
)

test('a link that followed its page is not blamed for the anchor that it always missed', async () => {
  const linkingTo = (slug) => ({ 'content/docs/index.mdx': `[x](/docs/${slug}#none)` })
  const dir = commitAll(siteOf({ ...linkingTo('old'), 'content/docs/old.mdx': 'Open the valve.' }))
  renameSync(join(dir, 'content/docs/old.mdx'), join(dir, 'content/docs/new.mdx'))
  expect(
    await findingsIn(layFiles(dir, linkingTo('new')), { since: 'HEAD', only: ['broken-anchor'] }),
  ).toEqual([])
})

test('a revision that git does not have is a usage error', async () => {
  const { status, stderr } = await cli(['check', commitAll(siteOf(start)), '--since', 'nope'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('git has no revision "nope"')])
})

test('a baseline of format version 1 opens, and a later or damaged one says what it is', async () => {
  const known = { rule: 'broken-link', file: 'content/docs/a.mdx', subject: '/docs/none', line: '00000000' }
  const dir = makeSite({
    'content/docs/a.mdx': page('A', '[x](/docs/none)'),
    'v1.json': `\uFEFF${JSON.stringify({ version: 1, findings: [known], pages: [{ route: '/docs/a', file: known.file }] })}`,
    'v2.json': '{"version": 2}',
    'cut.json': '{"version": 1, "find',
  })
  const run = (name) => findingsIn(dir, { baseline: join(dir, name) })
  expect(await run('v1.json')).toEqual([])
  await expect(run('v2.json')).rejects.toThrow('needs a newer plumbdoc')
  await expect(run('cut.json')).rejects.toThrow('not a readable baseline')
  rmSync(join(dir, 'v1.json'))
  await expect(run('v1.json')).rejects.toThrow('ENOENT')
})
