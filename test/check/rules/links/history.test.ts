import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { commitAll, findingsIn, siteOf } from '../../../support/checks.ts'
import { layFiles } from '../../../support/examples.ts'
import { read } from '../../../support/sites.ts'

const [index, guide] = ['content/docs/index.mdx', 'content/docs/guide.mdx']
const linkFindings = (dir, options = {}) => findingsIn(dir, { only: ['links'], ...options })
const sections = (...parts) => parts.map(([title, body]) => `## ${title}\n\n${body}`).join('\n\n')
const schedule = 'A timer takes a snapshot every night, and keeps the last seven.'
const byHand = ['Restoring', 'Stop the server and copy the file back.']
const start = (files = {}) =>
  commitAll(
    siteOf({
      [guide]: sections(byHand, ['Auto restore', schedule]),
      [index]: '[x](/docs/guide#auto-restore)',
      ...files,
    }),
  )

describe('a heading', () => {
  test('that was reworded is followed, committed or not, and through a second rewording', async () => {
    const dir = layFiles(start(), { [guide]: sections(byHand, ['Automatic restoring', schedule]) })
    expect(await linkFindings(dir)).toMatchObject([
      {
        cause: '/docs/guide#auto-restore',
        candidates: ['/docs/guide#automatic-restoring'],
        suggestion: 'the heading was changed since the last commit; did you mean #automatic-restoring?',
        fixable: true,
      },
    ])
    commitAll(layFiles(commitAll(dir), { [guide]: sections(byHand, ['Schedules', schedule]) }))
    expect(await linkFindings(dir, { fix: true })).toEqual([])
    expect(read(dir, index)).toContain('(/docs/guide#schedules)')
  })

  test('that was removed is not mistaken for a neighbour, nor for a new section in its place', async () => {
    const dir = layFiles(start(), { [guide]: sections(byHand, ['Pricing', 'Ask our sales team.']) })
    const [finding] = await linkFindings(commitAll(dir))
    expect(finding.suggestion).toMatch(/^the heading was removed in commit \w+; link to a heading/)
    expect(finding.candidates).toEqual([])
    expect(finding.fixable).toBeUndefined()
  })

  test('that moved to another page is offered there, and not on a page that always had its name', async () => {
    const dir = start({ 'content/docs/other.mdx': sections(['Auto restore', schedule]) })
    layFiles(dir, {
      [guide]: sections(byHand),
      'content/docs/timers.mdx': sections(['Auto restore', schedule]),
    })
    const [finding] = await linkFindings(commitAll(dir))
    expect(finding.candidates).toEqual(['/docs/timers#auto-restore'])
    expect(finding.fixable).toBeUndefined()
  })

  test('is followed in a partial', async () => {
    const partial = 'content/partials/timers.mdx'
    const dir = start({ [guide]: "@include 'timers.mdx'", [partial]: sections(['Auto restore', schedule]) })
    commitAll(layFiles(dir, { [partial]: sections(['Timers', schedule]) }))
    expect(await linkFindings(dir)).toMatchObject([{ candidates: ['/docs/guide#timers'], fixable: true }])
  })

  test('is followed in at least nine cases of ten over a long history, and never to another section', async () => {
    let seed = 7
    const random = (below) => {
      seed = (seed * 48271) % 2147483647
      return seed % below
    }
    const words = (count) => Array.from({ length: count }, () => `w${random(400)}`).join(' ')
    const newPart = () => ({ title: words(3), body: `Run the command to ${words(12)}.` })
    const pages = Array.from({ length: 5 }, () => Array.from({ length: 12 }, newPart))
    const slug = ({ title }) => title.replaceAll(' ', '-')
    const filesOf = () =>
      Object.fromEntries(
        pages.map((parts, n) => [`content/docs/p${n}.mdx`, sections(...parts.map(Object.values))]),
      )
    const linked = pages.flatMap((parts, n) => parts.map((part) => ({ n, part, was: slug(part) })))
    const links = linked.map(({ n, was }) => `- [x](/docs/p${n}#${was})`).join('\n')
    const dir = commitAll(siteOf({ ...filesOf(), [index]: links }))
    for (let commit = 0; commit < 8; commit++) {
      for (const parts of pages) {
        const at = random(parts.length - 1)
        for (const part of parts.slice(at, at + 1 + random(2))) part.title = words(2 + random(3))
        if (random(2)) parts[at].body += ` Also ${words(3)}.`
        if (random(3) === 0) parts.splice(random(parts.length), random(2), newPart())
      }
      commitAll(layFiles(dir, filesOf()))
    }

    await linkFindings(dir, { fix: true })
    const targets = [...read(dir, index).matchAll(/#(\S+)\)/g)].map(([, id]) => id)
    const outcomes = linked.map(({ n, part, was }, each) => ({
      was,
      right: pages[n].includes(part) ? slug(part) : was,
      written: targets[each],
    }))
    const reworded = outcomes.filter(({ was, right }) => was !== right)
    expect(reworded.length).toBeGreaterThan(25)
    expect(reworded.filter(({ right, written }) => right === written).length).toBeGreaterThanOrEqual(
      0.9 * reworded.length,
    )
    expect(outcomes.filter(({ was, right, written }) => written !== right && written !== was)).toEqual([])
  })
})

test('--fix follows a renamed page, but not with an anchor that the page lacks', async () => {
  const dir = start({ [index]: '[a](/docs/guide) [b](/docs/guide#auto-restore) [c](/docs/guide#never)' })
  commitAll(layFiles(dir, { [guide]: sections(byHand, ['Schedules', schedule]) }))
  renameSync(join(dir, guide), join(dir, 'content/docs/backups.mdx'))
  expect(await linkFindings(commitAll(dir), { fix: true })).toMatchObject([
    { target: '/docs/guide#never', cause: '/docs/guide', candidates: ['/docs/backups'] },
  ])
  expect(read(dir, index)).toContain('[a](/docs/backups) [b](/docs/backups#schedules)')
})

test('links that one repair would clear share a cause, however they are spelt', async () => {
  const dir = siteOf({ 'content/docs/a.mdx': '[a](/docs/gone#x) [b](./gone) [c](/docs/gone/) [d](gone.mdx)' })
  expect((await linkFindings(dir)).map(({ cause }) => cause)).toEqual(Array(4).fill('/docs/gone'))
})
