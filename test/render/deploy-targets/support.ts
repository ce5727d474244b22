import { expect } from 'vitest'
import { createMatcher } from '../../../src/formats/redirects/matcher.ts'
import { mountRedirects } from '../../../src/formats/redirects/mount.ts'
import { redirectFiles } from '../../../src/render/deploy-targets/index.ts'
import { loadRules } from '../../formats/redirects/support.ts'

/** What the build writes for these rules, served at /base, beside the given files. */
export async function exportOf(entries, target = undefined, pages = []) {
  const { rules, findings } = await loadRules(...entries)
  expect(findings).toEqual([])
  const site = { basePath: '/base', redirects: mountRedirects(rules, { linkBase: '', basePath: '/base' }) }
  const routes = pages.map((file) => ({ route: `/${file.replace(/(?:\/index)?\.html$/, '')}` }))
  const written = redirectFiles({
    site: { ...site, pages: routes },
    target,
    taken: (file) => pages.includes(file),
  })
  return { ...written, redirects: site.redirects, matcher: createMatcher(site.redirects) }
}

/** Rules that every host can express, in an order that matters. */
export const portableRules = [
  '/old/first /docs/first',
  '/old/:path* /docs/:path*',
  '/old/shadowed /docs/never',
  '/slashed/ /docs/a#part',
  '/one/:v/:version /docs/:version/:v',
  '/v/:version(v1.(?:8|9).x)/intro/ /docs/:version/start',
  '/maybe/:page? /docs/:page*',
  '/größe /docs/size',
  { source: '/away', destination: 'https://example.com/x', permanent: false },
]

export const portablePaths = [
  ...[
    '/old/first',
    '/old',
    '/old/a/b',
    '/old/shadowed',
    '/slashed',
    '/slashed/',
    '/one/a/b',
    '/one/a',
    '/oldest',
  ],
  ...['/v/v1.8.x/intro', '/v/v1.9.x/intro/', '/v/v1.7.x/intro', '/maybe', '/maybe/a', '/maybe/a/b', '/away'],
  '/gr%C3%B6%C3%9Fe',
].map((path) => `/base${path}`)
