export default {
  files: { 'go.mod': 'module example.com/terraform-provider-kiln', 'docs/index.md': '# Kiln' },
  reader: 'docs/resources/a.md',
  target: 'docs/resources/b.md',
  moved: 'docs/guides/c.md',
  route: '/docs/resources/b',
  link: './b.md',
  heading: 'Upgrade to 1.9',
  anchor: 'upgrade-to-19',
}
