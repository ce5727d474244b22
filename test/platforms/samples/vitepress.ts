export default {
  files: {
    '.vitepress/config.ts': "export default { themeConfig: { sidebar: [{ text: 'B', link: '/b' }] } }",
  },
  reader: 'a.md',
  target: 'b.md',
  moved: 'deep/c.md',
  route: '/b',
  link: './b',
  partial: { file: 'parts/p.txt', include: '<!--@include: ./parts/p.txt-->' },
  heading: 'Upgrade to 1.9',
  anchor: 'upgrade-to-1-9',
}
