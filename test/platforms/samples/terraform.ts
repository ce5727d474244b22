import current from './current.ts'

export default {
  ...current,
  files: { 'data/cli-nav-data.json': current.files['data/docs-nav-data.json'] },
  reader: 'docs/cli/a.mdx',
  target: 'docs/cli/b.mdx',
  moved: 'docs/cli/c.mdx',
  route: '/cli/b',
  link: '/terraform/cli/b',
  partial: { ...current.partial, file: 'docs/partials/p.mdx' },
}
