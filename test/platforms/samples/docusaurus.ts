export default {
  files: {
    'docusaurus.config.js':
      "export default { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]] }",
    'sidebars.js': "export default { docs: ['a', 'b'] }",
  },
  reader: 'docs/a.md',
  target: 'docs/02-b.md',
  moved: 'docs/deep/c.md',
  route: '/docs/b',
  link: '/docs/b',
  partial: { file: 'docs/_p.mdx', include: "import Part from './_p.mdx'\n\n<Part />" },
  heading: 'Upgrade to 1.9',
  anchor: 'upgrade-to-19',
}
