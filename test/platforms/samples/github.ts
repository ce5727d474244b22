export default {
  files: { 'README.md': '# Kiln' },
  reader: 'docs/a.md',
  target: 'docs/b.md',
  moved: 'guides/c.md',
  route: '/docs/b',
  link: 'b.md',
  heading: 'Upgrade to 1.9',
  anchor: 'upgrade-to-19',
}
