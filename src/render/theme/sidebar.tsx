import type { ReactNode } from 'react'
import type { ThemeState } from '../../../components/theme/context.ts'
import { SidebarEntry, SidebarGap, SidebarGroup } from '../../../components/theme/sidebar-rows.tsx'
import type { NavView, SectionView } from '../../../components/theme/view.ts'
import type { Assets } from './assets.ts'

type ToHtml = (node: ReactNode) => string

/** A longer list is cut to a window around the current page. */
const longestWholeList = 150
const windowSize = 60

/** One list of the navigation, with all that is the same on every page worked out once. */
interface Branch {
  key: string
  html: ToHtml
  nodes: NavView[]
  /** Each row as it looks when the reader is elsewhere. */
  rows: string[]
  groups: Map<number, Branch>
  /** By page: the rows that are it, or hold it. */
  holders: Map<string, number[]>
}

function prepare(nodes: NavView[], all: Branch[], html: ToHtml): Branch {
  const branch: Branch = {
    key: String(all.length),
    html,
    nodes,
    rows: [],
    groups: new Map(),
    holders: new Map(),
  }
  all.push(branch)
  for (const [index, node] of nodes.entries()) {
    const group = node.kind === 'group' ? prepare(node.children, all, html) : undefined
    if (group) branch.groups.set(index, group)
    for (const href of group?.holders.keys() ?? (node.kind === 'page' ? [node.href] : [])) {
      branch.holders.set(href, [...(branch.holders.get(href) ?? []), index])
    }
    // No page would ever open a group that holds only links, so it carries them itself.
    const row =
      node.kind === 'group' && group?.holders.size === 0 ? (
        <SidebarGroup node={node} open={false} rows={group.rows.join('')} />
      ) : (
        <SidebarEntry node={node} branch={group?.key} />
      )
    branch.rows.push(html(row))
  }
  return branch
}

/** The first page, walking from `start`, whose own window is centred on the row where it is met. */
function nearestPage(branch: Branch, start: number, step: 1 | -1): string | undefined {
  for (let index = start; index >= 0 && index < branch.nodes.length; index += step) {
    const node = branch.nodes[index]
    const href = node && 'href' in node ? node.href : undefined
    if (href && branch.holders.get(href)?.[0] === index) return href
  }
  return undefined
}

function openRow(branch: Branch, index: number, href: string): string {
  const node = branch.nodes[index] as NavView
  const group = branch.groups.get(index)
  if (!group || node.kind !== 'group') return branch.html(<SidebarEntry node={node} current />)
  return branch.html(<SidebarGroup node={node} open rows={rowsFor(group, href)} />)
}

function rowsFor(branch: Branch, href: string): string {
  const holders = branch.holders.get(href) ?? []
  const count = branch.rows.length
  const size = count > longestWholeList ? windowSize : count
  const from = Math.max(0, Math.min((holders[0] ?? 0) - Math.floor(size / 2), count - size))
  const to = from + size
  const rows = branch.rows
    .slice(from, to)
    .map((row, offset) => (holders.includes(from + offset) ? openRow(branch, from + offset, href) : row))
  const gap = (first: number, end: number, target: string | undefined): string =>
    branch.html(<SidebarGap branch={branch.key} from={first} to={end} href={target ?? href} />)
  if (from > 0) rows.unshift(gap(0, from, nearestPage(branch, from - 1, -1)))
  if (to < count) rows.push(gap(to, count, nearestPage(branch, to, 1)))
  return rows.join('')
}

/** Adds the section's shared file of branches, and gives the function that draws a page's sidebar. */
export function createSidebar(
  section: SectionView,
  assets: Assets,
  html: ToHtml,
): (href: string) => ThemeState['sidebar'] {
  const branches: Branch[] = []
  const root = prepare(section.nav, branches, html)
  const branchesHref = assets.add('nav.json', JSON.stringify(branches.map((branch) => branch.rows.join(''))))
  return (href) => ({ rows: rowsFor(root, href), branchesHref })
}
