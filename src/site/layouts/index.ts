import { Sources } from '../../base/files/sources.ts'
import { certainty, type Layout } from '../trees/layout.ts'
import { Tree } from '../trees/tree.ts'
import { bare } from './bare.ts'
import { current } from './current.ts'
import { docusaurus } from './docusaurus.ts'
import { github } from './github.ts'
import { middleman } from './middleman.ts'
import { pages2020 } from './pages-2020.ts'
import { provider } from './provider.ts'
import { terraform } from './terraform.ts'
import { unified } from './unified.ts'

/** Every layout. Where the evidence for two is equal, the earlier is taken. */
export const layouts: Layout[] = [
  unified,
  docusaurus,
  provider,
  current,
  pages2020,
  middleman,
  terraform,
  github,
  bare,
]

export function layoutNamed(name: string): Layout | undefined {
  return layouts.find((layout) => layout.name === name)
}

/** The layout with the surest signs, or else the one that would read most of the tree. */
export function detectLayout(tree: Tree): Layout {
  const signs = new Map<Layout, number | undefined>()
  for (const layout of layouts) {
    signs.set(layout, layout.signs?.(tree))
    // No later layout can beat it, and some list every file to tell.
    if (signs.get(layout) === certainty.sure) return layout
  }
  return strongest((layout) => signs.get(layout)) ?? strongest((layout) => layout.reach?.(tree)) ?? bare
}

/** Whether a folder's own files name a layout. The path is absolute. */
export function isSignedFolder(root: string): boolean {
  const tree = treeIn(root)
  return layouts.some((layout) => layout.signs?.(tree))
}

/** Whether a folder is read as a repository's plain Markdown, where any page may link to any file. */
export function isRepositoryOfMarkdown(root: string): boolean {
  return detectLayout(treeIn(root)) === github
}

function treeIn(root: string): Tree {
  return new Tree({ root, filePrefix: '', version: '', label: '' }, new Sources(root))
}

function strongest(weigh: (layout: Layout) => number | undefined): Layout | undefined {
  const weights = layouts.map((layout) => weigh(layout) ?? 0)
  const most = Math.max(...weights)
  return most > 0 ? layouts[weights.indexOf(most)] : undefined
}
