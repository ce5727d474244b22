export default {
  files: {
    'astro.config.mjs':
      "import starlight from '@astrojs/starlight'\nexport default { integrations: [starlight({ sidebar: ['a', 'b'] })] }",
  },
  reader: 'src/content/docs/a.md',
  target: 'src/content/docs/B.mdx',
  moved: 'src/content/docs/deep/c.mdx',
  route: '/b',
  link: '../b/',
  partial: { file: 'src/content/docs/_p.mdx', include: "import Part from './_p.mdx'\n\n<Part />" },
  heading: 'Upgrade -- 1.9',
  anchor: 'upgrade--19',
}
