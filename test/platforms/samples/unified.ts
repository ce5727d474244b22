import current from './current.ts'

export default {
  ...current,
  files: {
    'productConfig.json':
      '{ "kiln": { "productSlug": "kiln", "contentDir": "content", "basePaths": ["docs"] } }',
    'content/kiln/v1.x/data/docs-nav-data.json': current.files['data/docs-nav-data.json'],
  },
  reader: 'content/kiln/v1.x/content/docs/a.mdx',
  target: 'content/kiln/v1.x/content/docs/b.mdx',
  moved: 'content/kiln/v1.x/content/docs/c.mdx',
  route: '/kiln/docs/b',
  link: '/kiln/docs/b',
  partial: { ...current.partial, file: 'content/kiln/v1.x/content/partials/p.mdx' },
}
