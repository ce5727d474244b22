import current from './current.ts'

export default {
  ...current,
  files: { 'data/docs-navigation.js': "export default ['a', 'b']" },
  reader: 'pages/docs/a.mdx',
  target: 'pages/docs/b.mdx',
  moved: 'pages/docs/c.mdx',
  partial: { ...current.partial, file: 'pages/partials/p.mdx' },
}
