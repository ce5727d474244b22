import { Sources } from '../base/files/sources.ts'
import { certainty, type Platform } from '../site/contract/platform.ts'
import { Tree } from '../site/contract/tree.ts'
import { bare } from './bare/index.ts'
import { docusaurus } from './docusaurus/index.ts'
import { github } from './github/index.ts'
import { current } from './hashicorp/current.ts'
import { middleman } from './hashicorp/middleman.ts'
import { terraform } from './hashicorp/monorepo/terraform.ts'
import { unified } from './hashicorp/monorepo/unified.ts'
import { pages2020 } from './hashicorp/pages-2020.ts'
import { provider } from './terraform-provider/index.ts'

/** Every layout. Where the evidence for two is equal, the earlier is taken. */
export const platforms: Platform[] = [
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

export function platformNamed(name: string): Platform | undefined {
  return platforms.find((layout) => layout.name === name)
}

/** The layout with the surest signs, or else the one that would read most of the tree. */
export function detectPlatform(tree: Tree): Platform {
  const signs = new Map<Platform, number | undefined>()
  for (const layout of platforms) {
    signs.set(layout, layout.detect?.(tree))
    // No later layout can beat it, and some list every file to tell.
    if (signs.get(layout) === certainty.sure) return layout
  }
  return strongest((layout) => signs.get(layout)) ?? strongest((layout) => layout.coverage?.(tree)) ?? bare
}

/** Whether a folder's own files name a layout. The path is absolute. */
export function isSignedFolder(root: string): boolean {
  const tree = treeIn(root)
  return platforms.some((layout) => layout.detect?.(tree))
}

/** Whether a folder is read as a repository's plain Markdown, where any page may link to any file. */
export function isRepositoryOfMarkdown(root: string): boolean {
  return detectPlatform(treeIn(root)) === github
}

function treeIn(root: string): Tree {
  return new Tree({ root, filePrefix: '', version: '', label: '' }, new Sources(root))
}

function strongest(weigh: (layout: Platform) => number | undefined): Platform | undefined {
  const weights = platforms.map((layout) => weigh(layout) ?? 0)
  const most = Math.max(...weights)
  return most > 0 ? platforms[weights.indexOf(most)] : undefined
}
