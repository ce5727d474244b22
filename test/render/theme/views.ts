import { english } from '../../../components/kit/messages.ts'

export const pageNode = (href, title = href) => ({ kind: 'page', href, title, titleHtml: title })

export const groupNode = (title, children) => ({
  kind: 'group',
  title,
  titleHtml: title,
  children,
  href: children.find((child) => child.href && child.kind !== 'link')?.href,
})

export const sectionView = (nav, more = {}) => ({
  name: 'docs',
  title: 'Docs',
  href: '/docs',
  version: '',
  nav,
  ...more,
})

export const siteView = (sections, more: Record<string, unknown> = {}) => ({
  title: 'Site',
  basePath: '',
  sharedPath: more.basePath ?? '',
  lang: 'en',
  messages: english,
  extraCss: '',
  sections,
  ...more,
  theme: { links: [], head: [], ...(more.theme as object) },
})

export const pageView = (section, href, more = {}) => ({
  kind: 'doc',
  href,
  canonicalHref: href,
  title: 'Page',
  section,
  articleHtml: '<h1>Page</h1>',
  contents: [],
  breadcrumbs: [],
  versions: [],
  languages: [],
  ...more,
})
