import { posix } from 'node:path'
import { under } from '../../base/text/url.ts'
import { noConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { titleFromName } from '../../site/model/routes.ts'
import type { Navigation } from '../kit/navigation.ts'
import type { Collection } from './collections.ts'

const stemOf = (file: string): string => file.replace(/\.mdx?$/, '')

/** A collection's folders, each in the order of the `pages` in its meta.json. */
export function readSidebar(tree: Tree, collection: Collection, nav: Navigation): NavNode[] {
  const top = tree.fileOf(collection.folder) || '.'
  const pages = new Map(nav.release.pages.map((page) => [stemOf(page.file), page]))
  /** What lies directly in each folder, as paths without an ending. */
  const contents = new Map<string, Set<string>>()
  for (const stem of [
    ...pages.keys(),
    ...tree
      .files(collection.folder)
      .filter((path) => path.endsWith('meta.json'))
      .map((path) => posix.join(top, path)),
  ])
    for (let path = stem; under(top, path); path = posix.dirname(path))
      contents.set(posix.dirname(path), (contents.get(posix.dirname(path)) ?? new Set<string>()).add(path))
  const entered = new Set<string>()

  function nodesAt(path: string): NavNode[] {
    const page = pages.get(path)
    const own: NavNode[] = page ? [{ kind: 'page', slug: page.slug }] : []
    if (!contents.has(path) || entered.has(path)) return own
    const { title, children } = folder(path)
    return [{ kind: 'group', title, children: [...own, ...children] }]
  }

  function folder(path: string): { title: string; children: NavNode[] } {
    entered.add(path)
    const file = posix.join(path, 'meta.json')
    const config = contents.get(path)?.has(file) ? readConfigFile(tree.sources, file) : noConfigFile()
    nav.release.findings.push(...config.findings.map((finding) => ({ rule: 'nav-invalid', ...finding })))
    const list = config.root.get('pages')
    const index = posix.join(path, 'index')
    const named = new Set(
      list.items().map((item) => posix.join(path, item.text()?.replace(/^(?:!|\.\.\.)/, '') ?? '')),
    )
    const rest = (): NavNode[] =>
      [...(contents.get(path) ?? [])]
        .filter((each) => !named.has(each) && each !== index)
        .sort()
        .flatMap(nodesAt)
    const children = list.isList ? list.items().flatMap((item) => entry(item, path, rest)) : rest()
    const title = config.root.get('title').text() ?? titleFromName(posix.basename(path).replace(/[()]/g, ''))
    return { title, children: [...(named.has(index) ? [] : nodesAt(index)), ...children] }
  }

  function entry(item: Setting, holder: string, rest: () => NavNode[]): NavNode[] {
    const text = item.text() ?? '---'
    if (text === '...' || text === 'z...a') return text === '...' ? rest() : rest().reverse()
    if (/^---(?:.*---)?$/.test(text)) {
      const title = text
        .slice(3, -3)
        .replace(/^\[\w+\]/, '')
        .trim()
      return [title ? { kind: 'heading', title } : { kind: 'divider' }]
    }
    const [, label, href] = /^(?:external:)?(?:\[[^\]]*\])?\[([^\]]*)\]\((.*)\)$/.exec(text) ?? []
    if (href !== undefined)
      return nav.link(href, label, {
        ...item.at,
        column: item.at.column + text.lastIndexOf(href),
        length: href.length,
      })
    const [, mark = '', written = ''] = /^(!|\.\.\.)?(.*)$/s.exec(text) ?? []
    const path = stemOf(posix.join(holder, written, '.').replace(/\/$/, ''))
    const at = { ...item.at, column: item.at.column + mark.length, length: written.length }
    const wayTo = (file: string, from: string): string => posix.relative(posix.dirname(from), stemOf(file))
    const name = { at, written, nameOf: ({ file }: Page, from: string) => wayTo(file, from) }
    const page = pages.get(path) ?? pages.get(`${path}.${collection.languages.main}`)
    if (contents.has(path)) nav.references.push({ at, written, file: path, rewrite: wayTo })
    else if (page) nav.follow(page, name)
    else if (mark === '!' || nav.served(`/${collection.place(`${posix.relative(top, path)}.mdx`)?.slug}`))
      return []
    else return nav.missing(name, true)
    if (mark === '!') return []
    return mark === '...' && !entered.has(path)
      ? folder(path).children
      : nodesAt(page && !contents.has(path) ? stemOf(page.file) : path)
  }

  const { title, children } = folder(top)
  return nav.release.pages.every(({ file }) => under(top, file))
    ? children
    : [{ kind: 'group', title, children }]
}
