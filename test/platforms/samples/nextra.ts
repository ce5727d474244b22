export default {
  files: {
    'next.config.mjs': "import nextra from 'nextra'\nexport default nextra({})({})",
    'content/_meta.js': "export default { a: 'A', b: 'B' }",
  },
  reader: 'content/a.mdx',
  target: 'content/b.mdx',
  moved: 'content/deep/c.mdx',
  route: '/b',
  link: './b.mdx',
  partial: { file: 'parts/p.mdx', include: "import Part from '../parts/p.mdx'\n\n<Part />" },
  heading: 'Upgrade [#To 1.9]',
  anchor: 'to-19',
}
