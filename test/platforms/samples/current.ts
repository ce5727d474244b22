import { page } from '../../support/sites.ts'

export default {
  files: { 'data/docs-nav-data.json': '[{ "title": "A", "path": "a" }, { "title": "B", "path": "b" }]' },
  reader: 'content/docs/a.mdx',
  target: 'content/docs/b.mdx',
  moved: 'content/docs/deep/c.mdx',
  route: '/docs/b',
  link: '/docs/b',
  heading: 'Upgrade to 1.9',
  anchor: 'upgrade-to-1-9',
  partial: { file: 'content/partials/p.mdx', include: "@include 'p.mdx'" },
  page: (body) => page('Title', body),
}
