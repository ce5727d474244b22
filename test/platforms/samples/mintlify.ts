export default {
  files: { 'docs.json': '{ "name": "Kiln", "navigation": { "pages": ["a", "b"] } }' },
  reader: 'a.mdx',
  target: 'b.mdx',
  moved: 'deep/c.mdx',
  route: '/b',
  link: '/b',
  partial: { file: 'snippets/p.mdx', include: "import Part from '/snippets/p.mdx'\n\n<Part />" },
  heading: 'Upgrade max_size to 1.9',
  anchor: 'upgrade-max_size-to-1-9',
}
