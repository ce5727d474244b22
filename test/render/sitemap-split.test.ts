import { expect, test } from 'vitest'
import { sitemaps } from '../../src/render/listings.ts'

const view = { origin: 'https://example.com', basePath: '/base', filesPath: '/base' }
const locationsIn = (xml) => xml.match(/(?<=<loc>)[^<]+/g)
const sitemapsOf = (count) =>
  sitemaps(
    view,
    Array.from({ length: count }, (_, index) => ({ route: `/p${index}` })),
  )

test('a sitemap becomes an index of further files above 50,000 URLs', () => {
  expect([...sitemapsOf(50_000).keys()]).toEqual(['sitemap.xml'])
  const files = sitemapsOf(50_001)
  expect(locationsIn(files.get('sitemap.xml'))).toEqual([
    'https://example.com/base/sitemap-1.xml',
    'https://example.com/base/sitemap-2.xml',
  ])
  expect(locationsIn(files.get('sitemap-1.xml'))).toHaveLength(50_000)
  expect(locationsIn(files.get('sitemap-2.xml'))).toEqual(['https://example.com/base/p50000'])
})
