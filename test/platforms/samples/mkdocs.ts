export default {
  files: { 'mkdocs.yml': 'site_name: Kiln\nnav:\n  - a.md\n  - B: b.md\n' },
  reader: 'docs/a.md',
  target: 'docs/b.md',
  moved: 'docs/deep/c.md',
  route: '/b',
  link: 'b.md',
  partial: { file: 'parts/p.md', include: '--8<-- "parts/p.md"' },
  heading: 'Upgrade & 1.9',
  anchor: 'upgrade-19',
}
