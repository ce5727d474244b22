import current from './current.ts'

export default {
  ...current,
  files: { 'config.rb': '' },
  reader: 'source/docs/a.html.md',
  target: 'source/docs/b.html.md',
  moved: 'source/docs/c.html.md',
  link: '/docs/b.html',
  partial: { file: 'source/docs/_p.html.md', include: '<%= partial "docs/p" %>' },
}
