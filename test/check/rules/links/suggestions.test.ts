import { mkdirSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { suggestAnchor, suggestPath } from '../../../../src/page/links/suggest.ts'
import { commitAll, findingsIn, git } from '../../../support/checks.ts'
import { layFiles } from '../../../support/examples.ts'
import { makeSite, page } from '../../../support/sites.ts'

/** Pages by slug, each a title or a title and a body. The home page links to `target`. */
function siteLinkingTo(target, pages, listed = undefined) {
  const files = Object.entries({ index: ['Home', `[x](/docs/${target})`], ...pages }).map(([slug, text]) => [
    `content/docs/${slug}.mdx`,
    page(...[text].flat()),
  ])
  const nav = listed && JSON.stringify(listed.map((path) => ({ title: path, path })))
  return makeSite({ ...Object.fromEntries(files), ...(nav && { 'data/docs-nav-data.json': nav }) })
}

const adviceIn = async (dir) => (await findingsIn(dir, { only: ['broken-link'] }))[0].suggestion
const meantIn = async (dir) => /did you mean \/docs\/([^#?]*)/.exec(await adviceIn(dir))?.[1]

describe('a path', () => {
  const paths = ['/a/install', '/a/v1-8', '/a/set', '/a/get', '/a/rolling-upgrades', '/a/map.svg', '/a/b/c/d']
  test.each([
    ['/a/Install', { value: '/a/install', certain: true }],
    ['/a/isntall', { value: '/a/install', certain: false }],
    ['/a/rolling_upgrades', { value: '/a/rolling-upgrades', certain: false }],
    ['/a/roling-upgrade', { value: '/a/rolling-upgrades', certain: false }],
    ['/a/map.png', { value: '/a/map.svg', certain: false }],
    ['/a/c/d', { value: '/a/b/c/d', certain: false }],
    ['/a/v1-9', undefined],
    ['/a/let', undefined],
    ['/other/install', undefined],
  ])('%s means %j', (written, meant) => {
    expect(suggestPath(written, paths)).toEqual(meant)
  })

  test('is found after any one slip', () => {
    const path = '/guides/storage/volumes'
    const slips = fc.tuple(fc.nat(path.length - 2), fc.constantFrom(...'qé-_')).chain(([at, key]) => {
      const [head, one, two, tail] = [path.slice(0, at), path[at], path[at + 1], path.slice(at + 2)]
      return fc.constantFrom(
        ...[two, key + two, key + one + two, two + one].map((slip) => head + slip + tail),
      )
    })
    fc.assert(
      fc.property(slips, (written) => suggestPath(written, [path, ...paths])?.value === path),
      { seed: 1, numRuns: 300 },
    )
  })
})

test.each([
  ['create-role', ['read-role', 'create-update-role'], 'create-update-role'],
  ['create-role', ['read-role'], undefined],
  ['attach-a-client-to-projects', ['detach-a-client-from-projects'], undefined],
  ['craete-roles', ['read-role', 'create-role'], 'create-role'],
  ['assign-values-to-input-variables', ['assign-values-to-variables'], 'assign-values-to-variables'],
  ['managing-access', ['manage-access', 'managers'], 'manage-access'],
  ['defaults', ['parameter-defaults', 'examples'], 'parameter-defaults'],
  ['cloud.BackendConfig', ['cloudstackrequired', 'cloud.Backend'], 'cloud.Backend'],
])('for the anchor #%s among %j, the suggestion is %s', (written, anchors, meant) => {
  expect(suggestAnchor(written, anchors)?.value).toBe(meant)
})

describe('without history', () => {
  const commands = { 'pump/start': 'pump start', 'valve/open': 'valve open' }

  test.each([
    ['a page that moved', 'old/tuning', { 'new/tuning': 'Tuning' }, 'new/tuning'],
    [
      'no namesake that other pages link to',
      'old/tuning',
      { 'new/tuning': 'Tuning', faq: ['FAQ', '[t](/docs/new/tuning)'] },
      undefined,
    ],
    ['no namesake that lacks the anchor', 'old/tuning#flow', { 'new/tuning': 'Tuning' }, undefined],
    [
      'the namesake that has the anchor',
      'old/tuning#flow',
      { 'a/tuning': 'Tuning', 'b/tuning': ['Tuning', '## Flow'] },
      'b/tuning',
    ],
    [
      'neither of two equal namesakes',
      'old/tuning',
      { 'a/tuning': 'Tuning', 'b/tuning': 'Tuning' },
      undefined,
    ],
    [
      'no namesake that is at home in its folder',
      'pump/status',
      { ...commands, 'valve/status': 'valve status' },
      undefined,
    ],
    [
      'the namesake whose title names the old folder',
      'pump/status',
      { ...commands, 'valve/status': 'valve status', 'legacy/status': 'pump status' },
      'legacy/status',
    ],
    [
      'no namesake that more likely came from another missing page',
      'old/tuning',
      { 'new/tuning': ['Tuning', '## Flow'], other: ['Other', '[t](/docs/older/tuning#flow)'] },
      undefined,
    ],
    [
      'the page under a misspelt folder, before its namesakes',
      'pmup/status',
      { 'pump/status': ['pump status'], 'a/status': 'Status', faq: ['FAQ', '[s](/docs/pump/status)'] },
      'pump/status',
    ],
    [
      'no near name for an address that many pages agree on',
      'subnet',
      { subnets: 'Subnets', a: ['A', '[s](/docs/subnet) [s](/docs/subnets)'], b: ['B', '[s](/docs/subnet)'] },
      undefined,
    ],
  ])('suggests %s', async (_name, target, pages, meant) => {
    expect(await meantIn(siteLinkingTo(target, pages))).toBe(meant)
  })

  test('the navigation tells a page that moved from one that was always there', async () => {
    const pages = { 'a/tuning': 'Tuning', 'b/tuning': 'Tuning', 'old/tunings': 'Tunings' }
    const listed = ['old/tuning', 'old/tunings', 'a/tuning']
    expect(await meantIn(siteLinkingTo('old/tuning', pages, listed))).toBe('b/tuning')
    expect(await meantIn(siteLinkingTo('old/tuning', pages, [...listed, 'b/tuning']))).toBeUndefined()
  })
})

describe('with history', () => {
  const start = () =>
    commitAll(
      siteLinkingTo('old/tuning', {
        'old/tuning': ['Tuning', 'Open the valve.\n\nWatch the gauge.\n\nClose it again.'],
        'other/tuning': 'Another matter',
      }),
    )
  const move = (dir, from, to) => {
    const [source, target] = [from, to].map((slug) => join(dir, `content/docs/${slug}.mdx`))
    mkdirSync(dirname(target), { recursive: true })
    renameSync(source, target)
    return dir
  }

  test('a page is followed through renames, committed or not', async () => {
    const dir = move(start(), 'old/tuning', 'adjusting')
    expect(await adviceIn(dir)).toContain('the page was renamed to /docs/adjusting')
    commitAll(move(commitAll(dir), 'adjusting', 'care/flow'))
    expect(await adviceIn(dir)).toBe('the page was renamed to /docs/care/flow; did you mean /docs/care/flow?')
  })

  test('a deleted page is said to be deleted, and its namesake is not offered', async () => {
    const dir = layFiles(start(), { 'content/docs/old/tuning.mdx': null })
    expect(await adviceIn(dir)).toContain('deleted since the last commit')
    const commit = git(commitAll(dir), 'log', '-1', '--format=%h').trim()
    expect(await adviceIn(dir)).toContain(`deleted in commit ${commit}`)
    expect(await meantIn(dir)).toBeUndefined()
  })

  test('a slip is still a slip', async () => {
    expect(await meantIn(layFiles(start(), { 'content/docs/index.mdx': '[x](/docs/old/tunign)' }))).toBe(
      'old/tuning',
    )
  })
})
