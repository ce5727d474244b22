import { posix } from 'node:path'
import { slug as githubSlug } from 'github-slugger'
import { SourceFile } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { yaml as yamlParser } from '../../base/runtime/late-imports.ts'
import type { Location } from '../../base/text/location.ts'
import { escapeHtml } from '../../base/text/strings.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { NavNode } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'
import { routeOf } from '../../site/model/routes.ts'
import type { JsonObject } from '../kit/nav-reader.ts'
import { isObject } from '../kit/nav-reader.ts'
import type { Doc } from './docs.ts'
import { splitNumberPrefix } from './docs.ts'
import type { Instance } from './versions.ts'

/** What both kinds of sidebar share: an instance's pages, and what is learnt while they are listed. */
export interface SidebarScope {
  tree: Tree
  instance: Instance
  docs: Map<string, Doc>
  /** The route of each category's generated page, with that of its first page. */
  landings: Map<string, string>
  /** Gains the route of the categories' pages, where a computed sidebar may have more of them. */
  open: string[]
  /** Whether a file that is not there is written by an earlier step of the site's build. */
  isGenerated(file: string): boolean
  /** The sidebars file, once it has been read. */
  sidebars?: Setting
  findings: PendingFinding[]
  notes: string[]
  /** The ids and folders that the sidebars file names. */
  named: Array<{ kind: 'id' | 'folder'; written: string; at: Location }>
}

export function docNode({ page, label, isUnlisted }: Doc, stated?: string): NavNode {
  const title = label ?? stated
  return { kind: 'page', slug: page.slug, title: title && escapeHtml(title), hidden: isUnlisted }
}

/** A category. Its own page comes first in it, and a generated one is stood in for by its first page. */
export function categoryNode(
  scope: SidebarScope,
  label: string | undefined,
  link: unknown,
  index: NavNode | undefined,
  items: NavNode[],
): NavNode {
  const own = index?.kind === 'page' ? Object.assign(index, { title: undefined }) : undefined
  const children = own ? [own, ...items] : items
  if (isObject(link) && link.type === 'generated-index') {
    const routeTo = (slug: string): string =>
      routeOf(scope.instance.section, scope.tree.source.version, slug.replace(/^\/+|\/+$/g, ''))
    const usual = routeTo(`category/${githubSlug(label ?? '')}`)
    let route = typeof link.slug === 'string' ? routeTo(link.slug) : usual
    for (let count = 1; link.slug === undefined && scope.landings.has(route); count++)
      route = `${usual}-${count}`
    scope.landings.set(route, routeTo(navEntries(children, 'page')[0]?.slug ?? ''))
  }
  return { kind: 'group', title: label && escapeHtml(label), folder: own?.slug, children }
}

/** A folder's pages and categories: those with a position first, then by file name. */
export function generatedItems(scope: SidebarScope, folder: string, docs: Doc[], without?: Doc): NavNode[] {
  const prefix = folder === '.' ? '' : `${folder}/`
  const byName = new Map<string, Doc[]>()
  for (const doc of docs.filter(
    (each) => each.path.startsWith(prefix) && each !== without && !each.isDraft,
  )) {
    const [name = ''] = doc.path.slice(prefix.length).split('/', 1)
    if (!byName.get(name)?.push(doc)) byName.set(name, [doc])
  }
  const items = [...byName].map(([name, inside]) => {
    const [doc] = inside
    return doc?.path === prefix + name
      ? { position: doc.position, node: docNode(doc) }
      : folderItem(scope, prefix + name, inside)
  })
  return items
    .sort((a, b) => (a.position ?? Number.MAX_VALUE) - (b.position ?? Number.MAX_VALUE))
    .map(({ node }) => node)
}

function folderItem(
  scope: SidebarScope,
  folder: string,
  docs: Doc[],
): { position: number | undefined; node: NavNode } {
  const { label, position, link } = categoryFileOf(scope, folder)
  const named = splitNumberPrefix(posix.basename(folder))
  const isOwn = ({ id, path, page }: Doc): boolean =>
    isObject(link)
      ? id === link.id || id.endsWith(`/${link.id}`)
      : link === undefined && page.isIndex && posix.dirname(path) === folder
  const index = docs.find(isOwn)
  const items = generatedItems(scope, folder, docs, index)
  const title = typeof label === 'string' ? label : (index?.label ?? (index ? undefined : named.name))
  return {
    position: position === undefined ? (index?.position ?? named.position) : Number(position),
    node:
      index && items.length === 0
        ? docNode(index, title)
        : categoryNode(scope, title, link, index && docNode(index), items),
  }
}

/** JSON is YAML too, so one reader does for all three endings. */
function categoryFileOf({ tree, instance, findings }: SidebarScope, folder: string): JsonObject {
  const path = ['json', 'yml', 'yaml']
    .map((ending) => posix.join(instance.folder, folder, `_category_.${ending}`))
    .find((each) => tree.has(each))
  const source = path === undefined ? undefined : tree.sources.read(tree.fileOf(path))
  if (!(source instanceof SourceFile)) return {}
  try {
    const value = source.text.trim() === '' ? {} : yamlParser().load(source.text)
    return isObject(value) ? value : {}
  } catch (error) {
    if (!(error instanceof yamlParser().YAMLException)) throw error
    findings.push({
      rule: 'nav-invalid',
      at: source.locate(error.mark?.position ?? 0),
      message: `the category cannot be read: ${error.reason}`,
    })
    return {}
  }
}
