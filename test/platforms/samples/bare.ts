import current from './current.ts'

export default {
  ...current,
  files: {},
  reader: 'a.mdx',
  target: 'b.mdx',
  moved: 'deep/c.mdx',
  route: '/b',
  link: './b.mdx',
  partial: { ...current.partial, file: 'partials/p.mdx' },
}
