import { posix } from 'node:path'
import type { NavNode } from '../../site/model/model.ts'
import { isObject, type JsonPath, type NavReader, slugOf } from '../kit/nav-reader.ts'

const shapes = 'write a page name, {category, content}, {title, href} or a string of dashes'

/** The `*-navigation.js` format, whose titles come from each page's `sidebar_title`. */
export function readCategories(list: unknown[], reader: NavReader, slugs: ReadonlySet<string>): NavNode[] {
  const readList = (entries: unknown[], path: JsonPath, folder: string): NavNode[] =>
    entries.flatMap((entry, index) => readEntry(entry, [...path, index], folder))
  const pageNode = (slug: string, path: JsonPath): NavNode =>
    reader.placed({ kind: 'page' as const, slug }, path)
  const lists = (nodes: NavNode[], slug: string): boolean =>
    nodes.some((node) => node.kind === 'page' && node.slug === slug)

  function readEntry(entry: unknown, path: JsonPath, folder: string): NavNode[] {
    if (typeof entry === 'string') {
      return [/^-+$/.test(entry) ? { kind: 'divider' } : pageNode(slugOf(posix.join(folder, entry)), path)]
    }
    if (!isObject(entry))
      return reader.dropped(path, 'a navigation entry must be a string or an object', shapes)
    reader.hasMisspeltKeys(entry, path, ['category', 'name', 'content', 'title', 'href'])
    const href = reader.text(entry, path, 'href')
    if (href !== undefined) {
      const title = reader.text(entry, path, 'title')
      return [reader.placed({ kind: 'link' as const, href, title }, [...path, 'href'])]
    }

    const { category, content = [] } = entry
    if (typeof category !== 'string')
      return reader.dropped(path, 'the entry has no "category" or "href"', shapes)
    if (!Array.isArray(content)) return reader.dropped([...path, 'content'], '"content" must be a list')
    const slug = slugOf(posix.join(folder, category))
    const index = pageNode(slug, [...path, 'category'])
    if (content.length === 0) return [index]
    const children = readList(content, [...path, 'content'], slug)
    if (slugs.has(slug) && !lists(children, slug)) children.unshift(index)
    const title = reader.text(entry, path, 'name')
    return [reader.placed({ kind: 'group' as const, title, folder: slug, children }, path)]
  }

  const nodes = readList(list, [], '')
  // This format never had to list a section's own index.
  return slugs.has('') && !lists(nodes, '') ? [{ kind: 'page', slug: '' }, ...nodes] : nodes
}
