import { posix } from 'node:path'
import type { Sources } from '../../base/files/sources.ts'
import { compareText } from '../../base/text/location.ts'
import { escapeHtml } from '../../base/text/strings.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { fieldsOf } from '../kit/page-fields.ts'
import { kindTitles } from './kinds.ts'
import { typeNameOf } from './provider-names.ts'

interface Entry {
  kind: string
  subcategory: string
  node: NavNode & { title: string }
}

const lastSubcategories = ['Beta', 'Deprecated']

/** The Registry's sidebar: the index, the guides, the kinds, and then each subcategory split by kind. */
export function registrySidebar(pages: Page[], prefix: string, sources: Sources): NavNode[] {
  const entries = pages
    .filter(({ slug }) => slug !== '')
    .map((page) => entryOf(page, prefix, sources))
    .sort((a, b) => compareText(a.node.title.toLowerCase(), b.node.title.toLowerCase()))
  const guides = entries.filter(({ kind }) => kind === 'guides')
  const others = entries.filter(({ kind }) => kind !== 'guides')
  return [
    ...(pages.some(({ slug }) => slug === '')
      ? [{ kind: 'page' as const, slug: '', title: 'Overview' }]
      : []),
    ...byKind(guides.filter(({ subcategory }) => subcategory === '')),
    ...bySubcategory(guides, (inside) => inside.map(({ node }) => node)),
    ...byKind(others.filter(({ subcategory }) => subcategory === '')),
    ...bySubcategory(others, byKind),
  ]
}

function entryOf(page: Page, prefix: string, sources: Sources): Entry {
  const { page_title: pageTitle, subcategory = '' } = fieldsOf(sources, page.file)
  const [kind = ''] = page.slug.split('/')
  const name = posix.basename(page.slug)
  const title =
    kind === 'guides' ? (pageTitle ?? name) : kind === 'functions' ? name : typeNameOf(page, prefix)
  return { kind, subcategory, node: { kind: 'page', slug: page.slug, title: escapeHtml(title) } }
}

function byKind(entries: Entry[]): NavNode[] {
  return Object.entries(kindTitles).flatMap(([kind, title]): NavNode[] => {
    const children = entries.filter((entry) => entry.kind === kind).map(({ node }) => node)
    return children.length > 0 ? [{ kind: 'group', title, children }] : []
  })
}

function bySubcategory(entries: Entry[], list: (inside: Entry[]) => NavNode[]): NavNode[] {
  const rank = (name: string): number => lastSubcategories.indexOf(name)
  return [...new Set(entries.map(({ subcategory }) => subcategory))]
    .filter((name) => name !== '')
    .sort((a, b) => rank(a) - rank(b) || compareText(a.toLowerCase(), b.toLowerCase()))
    .map((name) => ({
      kind: 'group',
      title: escapeHtml(name),
      children: list(entries.filter(({ subcategory }) => subcategory === name)),
    }))
}
