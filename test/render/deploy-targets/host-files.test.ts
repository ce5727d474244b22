import { join } from 'node:path'
import { parseAllRedirects } from 'netlify-redirect-parser'
import { describe, expect, test } from 'vitest'
import { makeSite } from '../../support/sites.ts'
import { engines, parseRedirects } from './engines.ts'
import { exportOf, portablePaths, portableRules } from './support.ts'

const many = (count, rule) => Array.from({ length: count }, (_, index) => rule.replaceAll('N', index))
const aboutRules = (notes) => notes.filter((note) => note.startsWith('redirects.json'))

async function expectAgreement(target, answerFrom = engines[target]) {
  const { files, notes, matcher } = await exportOf(portableRules, target)
  const answer = await answerFrom(files)
  const expected = portablePaths.map((path) => [path, matcher.match(path)?.location])
  expect(portablePaths.map((path) => [path, answer(path)])).toEqual(expected)
  expect(aboutRules(notes)).toEqual([])
}

describe('Netlify', () => {
  test('its own parser and engine agree with the matcher', () =>
    expectAgreement('netlify', async (files) => {
      const redirectsFiles = [join(makeSite({ _redirects: files.get('_redirects') }), '_redirects')]
      const { redirects, errors } = await parseAllRedirects({
        redirectsFiles,
        configRedirects: [],
        minimal: true,
      })
      expect(errors).toEqual([])
      expect(new Set(redirects.map(({ status, force }) => `${status} ${force}`))).toEqual(
        new Set(['301 true', '302 true']),
      )
      return engines.netlify(files)
    }))

  test('a splat does not take the folder that its rule leaves alone', async () => {
    const { files } = await exportOf(['/docs/:rest+ /docs'], 'netlify', ['docs.html'])
    expect(files.get('_redirects')).toBe('/base/docs/:a0 /base/docs 301!\n/base/docs/:a0/* /base/docs 301!\n')
  })
})

describe('Cloudflare Pages', () => {
  test('its own parser and engine agree with the matcher', () => expectAgreement('cloudflare'))

  test('static rules below a pattern are kept, and each rule past a limit is named', async () => {
    const { files, notes } = await exportOf(
      [...many(101, '/dN/:page /x/:page'), ...many(2001, '/sN /x')],
      'cloudflare',
    )
    const { rules, invalid } = parseRedirects(files.get('_redirects'))
    expect([rules.length, invalid]).toEqual([2100, []])
    expect(aboutRules(notes)).toEqual([
      expect.stringMatching(/\/s2000 .*2000 static/),
      expect.stringMatching(/\/d100\/:page .*100 dynamic/),
    ])
  })
})

describe('Vercel', () => {
  test('its own routes agree with the matcher', () =>
    expectAgreement('vercel', (files) => {
      const hop = engines.vercel(files)
      // Vercel itself takes the trailing slash off a request, and off a destination whose parameter is absent.
      return (path) => hop(path.endsWith('/') ? hop(path) : path)?.replace(/\/$/, '')
    }))

  test('conditions are passed on, and each rule past the limit is named', async () => {
    const has = [{ type: 'cookie', key: 'beta' }]
    const { files, notes } = await exportOf(
      [{ source: '/a', destination: '/b', has }, ...many(2048, '/sN /x')],
      'vercel',
    )
    const { redirects } = JSON.parse(files.get('vercel.json'))
    expect([redirects.length, redirects[0].has]).toEqual([2048, has])
    expect(aboutRules(notes)).toEqual([expect.stringMatching(/\/s2047 .*limit of 2048/)])
  })
})

test.each(['netlify', 'cloudflare', 'github-pages'])(
  '%s names each rule that it cannot express',
  async (target) => {
    const conditional = { source: '/c', destination: '/x', missing: [{ type: 'header', key: 'k' }] }
    const { notes } = await exportOf(
      ['/n/:id(\\d+) /x/:id', '/:all*/edit /x', conditional, '/plain /x'],
      target,
    )
    expect(aboutRules(notes).map((note) => note.split(' ')[1])).toEqual(['/n/:id(\\d+)', '/:all*/edit', '/c'])
  },
)

test("GitHub Pages gets .nojekyll, and a site's own host file is never replaced", async () => {
  expect((await exportOf([], 'github-pages')).files.get('.nojekyll')).toBe('')
  const { files, notes } = await exportOf(['/a /b'], 'netlify', ['_redirects'])
  expect(files.has('_redirects')).toBe(false)
  expect(notes.join()).toContain('has its own _redirects')
})
