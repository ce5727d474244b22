export default {
  files: {
    'source.config.ts': "import { defineDocs } from 'fumadocs-mdx/config'\nexport const docs = defineDocs()",
    'lib/source.ts':
      "import { loader } from 'fumadocs-core/source'\nexport const source = loader({ baseUrl: '/manual' })",
    'content/docs/meta.json': '{ "pages": ["a", "..."] }',
  },
  reader: 'content/docs/a.mdx',
  target: 'content/docs/(more)/b.mdx',
  moved: 'content/docs/deep/c.mdx',
  route: '/manual/b',
  link: '/manual/b',
  partial: { file: 'content/p.mdx', include: '<include>../../p.mdx</include>' },
  heading: 'Upgrade [#To-1.9]',
  anchor: 'To-1.9',
}
