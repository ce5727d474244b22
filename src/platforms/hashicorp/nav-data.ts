import type { NavNode } from '../../site/model/model.ts'
import { isObject, type JsonPath, type NavReader, slugOf } from '../kit/nav-reader.ts'

const targets = ['path', 'routes', 'href']
const knownKeys = ['title', ...targets, 'heading', 'divider', 'badge', 'hidden', 'alias']
const shapes = 'write {title, path}, {title, routes}, {title, href}, {heading} or {divider: true}'

/** The `*-nav-data.json` format. */
export function readNavData(list: unknown[], reader: NavReader): NavNode[] {
  const readList = (entries: unknown[], path: JsonPath): NavNode[] =>
    entries.flatMap((entry, index) => readEntry(entry, [...path, index]))

  function readEntry(entry: unknown, path: JsonPath): NavNode[] {
    if (!isObject(entry)) return reader.dropped(path, 'a navigation entry must be an object', shapes)
    const misspelt = reader.hasMisspeltKeys(entry, path, knownKeys)
    const extras = reader.extras(entry, path)
    const present = targets.filter((key) => key in entry)
    if (present.length === 0) {
      if (entry.divider) return [{ kind: 'divider', ...extras }]
      if ('heading' in entry)
        return [{ kind: 'heading', title: reader.text(entry, path, 'heading'), ...extras }]
      if (!misspelt) return reader.dropped(path, 'the entry has no "path", "routes" or "href"', shapes)
      reader.complete = false
      return []
    }

    if (present.length > 1)
      reader.invalid(path, `the entry has both "${present[0]}" and "${present[1]}"`, shapes)
    const title = reader.text(entry, path, 'title')
    if (!misspelt && (entry.title === undefined || title?.trim() === '')) {
      reader.invalid(path, 'the entry has no "title"', shapes)
    }
    const shared = { title, alias: reader.text(entry, path, 'alias'), ...extras }
    const page: NavNode[] =
      typeof entry.path === 'string'
        ? [reader.placed({ kind: 'page' as const, slug: slugOf(entry.path), ...shared }, [...path, 'path'])]
        : []
    if ('routes' in entry) {
      if (!Array.isArray(entry.routes)) return reader.dropped([...path, 'routes'], '"routes" must be a list')
      if (entry.routes.length === 0)
        reader.invalid([...path, 'routes'], '"routes" is empty', 'add an entry, or remove the group')
      const children = [...page, ...readList(entry.routes, [...path, 'routes'])]
      return [reader.placed({ kind: 'group' as const, children, ...shared }, path)]
    }
    if ('path' in entry)
      return page.length > 0 ? page : reader.dropped([...path, 'path'], '"path" must be a string')
    const href = reader.text(entry, path, 'href')
    return href === undefined
      ? []
      : [reader.placed({ kind: 'link' as const, href, ...shared }, [...path, 'href'])]
  }

  return readList(list, [])
}
