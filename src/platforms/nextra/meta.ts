import { posix } from 'node:path'
import { parentsOf } from '../../base/files/paths.ts'
import { LineIndex } from '../../base/text/location.ts'
import { matchAt } from '../../base/text/strings.ts'
import { under } from '../../base/text/url.ts'
import { type ConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import { quoted } from '../../formats/data/list-syntax.ts'
import type { MoveChanges, Relocation } from '../../site/contract/move.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import type { Navigation } from '../kit/navigation.ts'
import { asRoute } from '../kit/route-patterns.ts'

/** A `_meta` file, whose keys name what lies below `slug`. */
interface MetaFile {
  config: ConfigFile
  slug: string
  /** Its folder has no pages, and no code that serves any. */
  isEmpty: boolean
}

/** A key of one, which names `slug`. */
interface Entry {
  holder: Setting
  key: string
  slug: string
  parent: string
}

export function metaFilesIn(tree: Tree, folder: string, slugOf: (path: string) => string): MetaFile[] {
  const paths = tree.files(folder)
  return paths.flatMap((path) => {
    const [, start, middle] = /^(|.*\/)_meta(\.[\w-]+)?\.(?:[jt]sx?|json)$/.exec(path) ?? []
    if (start === undefined) return []
    const slug = asRoute(
      slugOf(`${start}index${middle === '.global' ? '' : (middle ?? '')}`).replace(/index$/, ''),
    ).slice(1)
    const isEmpty =
      start !== '' && !paths.some((each) => each.startsWith(start) && /\.mdx?$|page\.[jt]sx?$/.test(each))
    return [{ config: readConfigFile(tree.sources, tree.fileOf(folder, path)), slug, isEmpty }]
  })
}

function entriesOf(holder: Setting, parent: string): Entry[] {
  return (holder.isObject ? holder.entries() : []).flatMap(([key, value]) => {
    if (key === '*') return []
    const slug = key === 'index' ? parent : posix.join(parent, key)
    const isFolder = value.isObject && value.get('type').data !== 'menu'
    return [{ holder, key, slug, parent }, ...(isFolder ? entriesOf(value.get('items'), slug) : [])]
  })
}

const allEntries = (metas: MetaFile[]): Entry[] =>
  metas.flatMap(({ config, slug }) => entriesOf(config.root, slug))

/** Each folder's pages, with those that its `_meta` names first. `codeRoutes` are the paths that code serves. */
export function readSidebar(metas: MetaFile[], nav: Navigation, codeRoutes: string[]): NavNode[] {
  const paths = [...nav.release.pages.map(({ slug }) => slug), ...codeRoutes]
  const known = new Set(paths.flatMap((path) => [path, ...parentsOf(path)]))
  const byParent = new Map<string, Entry[]>()
  for (const entry of allEntries(metas)) {
    byParent.set(entry.parent, [...(byParent.get(entry.parent) ?? []), entry])
    const { holder, key, slug, parent } = entry
    if (!namesPage(holder.get(key)) || known.has(slug) || nav.served(asRoute(slug))) continue
    const nameOf = (page: Page): string | undefined =>
      posix.dirname(page.slug) === (parent || '.') ? posix.basename(page.slug) : undefined
    nav.missing({ at: holder.keyAt(key), written: key, nameOf })
  }

  function arranged(nodes: NavNode[], parent: string): NavNode[] {
    const rest = new Map(
      nodes.map((node) => [
        node.kind === 'page' ? node.slug : node.kind === 'group' ? node.folder : '',
        node,
      ]),
    )
    const listed = (byParent.get(parent) ?? []).flatMap(({ holder, key, slug }): NavNode[] => {
      const value = holder.get(key)
      const [name, href] = [
        value.isObject ? value.get('title').data : value.data,
        value.isObject ? value.get('href') : undefined,
      ]
      const title = (typeof name === 'string' && name) || undefined
      if (typeof href?.data === 'string') return nav.link(href.data, title ?? key, href.at)
      if (value.get('type').data === 'separator')
        return [title ? { kind: 'heading', title } : { kind: 'divider' }]
      const node = rest.get(slug)
      rest.delete(slug)
      return node ? [{ ...node, title, hidden: value.get('display').data === 'hidden' }] : []
    })
    return [...listed, ...rest.values()].map((node) =>
      node.kind === 'group' ? { ...node, children: arranged(node.children, node.folder ?? '') } : node,
    )
  }

  return arranged(nav.folder(), '')
}

function namesPage(value: Setting): boolean {
  if (!value.isObject) return !value.isUnknown
  return (
    !value.isOpen &&
    value.get('href').isAbsent &&
    !value.get('type').isUnknown &&
    !/^(?:separator|menu)$/.test(String(value.get('type').data))
  )
}

/** A key that names nothing stops the build. So it follows a rename, and goes when its page leaves the folder. */
export function moveKeys(
  metas: MetaFile[],
  { after, pages, folder, fileAfter }: Relocation,
  changes: MoveChanges,
): void {
  const remaining = new Set(after.latest.pages.flatMap(({ slug }) => [slug, ...parentsOf(slug)]))
  const moves = new Map(
    [...pages, ...(folder ? [[folder.was, folder.now]] : [])].map(([was, now]) => [
      was?.slug,
      now?.slug ?? '',
    ]),
  )
  const left = new Set(
    [...moves.keys()]
      .flatMap((slug = '') => [slug, ...parentsOf(slug)])
      .filter((slug) => !remaining.has(slug)),
  )
  const stale = allEntries(metas).filter(
    ({ holder, key, slug, parent }) =>
      left.has(slug) &&
      fileAfter(holder.keyAt(key).file) === holder.keyAt(key).file &&
      namesPage(holder.get(key)) &&
      !(folder && under(folder.was.slug, parent) !== undefined),
  )
  for (const { holder, key, slug, parent } of stale.reverse()) {
    const { file, line, column } = holder.keyAt(key)
    const text = changes.text(file)
    const offset = new LineIndex(text).offset({ line, column })
    const start = /["']/.test(text.charAt(offset - 1)) ? offset - 1 : offset
    const [entry, name = ''] = matchAt(simpleEntry, text, start) ?? []
    const now = moves.get(slug)
    const newKey =
      now !== undefined && posix.dirname(now) === (parent || '.') ? posix.basename(now) : undefined
    const isThere = name.replace(/^["']|["']$/g, '') === key
    if (isThere && newKey)
      changes.splice(file, [
        {
          start,
          end: start + name.length,
          text:
            /^["']/.test(name) || !/^[a-z]\w*$/i.test(newKey)
              ? quoted(newKey, name[0] === '"' ? '"' : "'")
              : newKey,
        },
      ])
    else if (isThere && entry !== name)
      changes.splice(file, [{ start, end: start + (entry?.length ?? 0), text: '' }])
    else {
      changes.notes.push(`${file}:${line}: remove the key ${key} by hand`)
      continue
    }
    changes.summary.push(`${file}:${line}: ${newKey ? `${key} → ${newKey}` : `remove ${key}`}`)
  }
}

/** A key, and with it a value that is a string or a flat object, up to the next key. */
const simpleEntry =
  /("[^"\n]*"|'[^'\n]*'|[\w$]+)(?:\s*:\s*(?:"[^"\n]*"|'[^'\n]*'|\{[^{}]*\})\s*(?:,\s*(?=[^\s}])|,(?=\s*\})|(?=\})))?/y
