import type { PendingFinding } from '../../base/finding.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import type { Setting } from '../../formats/config/setting.ts'
import type { ConfigLink } from '../../site/model/model.ts'
import type { SidebarScope } from './categories.ts'
import { unknownId } from './sidebars.ts'
import { hasComputedRoutes } from './versions.ts'

/** Every item of the navbar and the footer, at any depth. */
export function themeItems(root: Setting): Setting[] {
  const within = (list: Setting): Setting[] =>
    list
      .items()
      .flatMap((item) => item.candidates())
      .flatMap((item) => (item.isObject ? [item, ...within(item.get('items'))] : []))
  const theme = root.get('themeConfig')
  return [...within(theme.get('navbar', 'items')), ...within(theme.get('footer', 'links'))]
}

/** Docusaurus counts a `to` from the site's root. It leaves unchecked a link that opens in another window. */
export function linksOf(items: Setting[]): ConfigLink[] {
  return items.flatMap((item): ConfigLink[] => {
    const [to, href] = [item.get('to'), item.get('href')]
    const { data: target, at } = href.isAbsent ? to : href
    if (typeof target !== 'string' || /^(?:#|$)/.test(target)) return []
    if (/^(?:[a-z]+:|\/\/)/i.test(target)) return [{ target, at }]
    if (!item.get('target').isAbsent) return []
    if (target.startsWith('/')) return [{ target, at }]
    return href.isAbsent ? [{ target: `/${target}`, at, inexact: true }] : []
  })
}

/** The items that name a page or a sidebar which the default version lacks. `scopes` are those of that version. */
export function findingsOn(items: Setting[], scopes: SidebarScope[]): PendingFinding[] {
  return items.flatMap((item): PendingFinding[] => {
    const { data: plugin = 'default' } = item.get('docsPluginId')
    const scope = scopes.find(({ instance }) => (instance.id || 'default') === plugin)
    if (!scope || hasComputedRoutes(scope.instance)) return []
    const { tree, instance, docs, sidebars, isGenerated } = scope
    const { data: type } = item.get('type')
    const { data: id, at } = item.get(type === 'doc' ? 'docId' : 'sidebarId')
    if (typeof id !== 'string') return []
    if (type === 'doc')
      return docs.has(id) || isGenerated(tree.fileOf(instance.folder, `${id}.md`))
        ? []
        : [unknownId(scope, id, at)]
    if (type !== 'docSidebar' || !sidebars?.isObject || !sidebars.get(id).isAbsent) return []
    const near = nearest(
      id,
      sidebars.entries().map(([name]) => name),
    )
    return [
      {
        rule: 'nav-invalid',
        at,
        target: id,
        message: `${instance.sidebarsFile} has no sidebar "${id}"`,
        ...misspelt(id, near, 'add the sidebar, or remove the item'),
      },
    ]
  })
}
