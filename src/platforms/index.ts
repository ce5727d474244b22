import { Sources } from '../base/files/sources.ts'
import { certainty, type Platform, type TreeReading } from '../site/contract/platform.ts'
import { Tree } from '../site/contract/tree.ts'
import { bare } from './bare/index.ts'
import { docusaurus } from './docusaurus/index.ts'
import { type Generator, generatorOf, generators } from './generators.ts'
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
  ...[...new Map(generators.map((each) => [each.title, each])).values()].flatMap(lazyPlatform),
  current,
  pages2020,
  middleman,
  terraform,
  github,
  bare,
]

/** A site loads only its own generator's code. */
function lazyPlatform({ title, load }: Generator): Platform[] {
  if (!load) return []
  return [
    {
      name: title.toLowerCase(),
      detect: (tree) => (generatorOf(tree)?.title === title ? certainty.sure : 0),
      async read(tree, scope): Promise<TreeReading | undefined> {
        const { read, rules } = await load()
        const reading = await read(tree, scope)
        return reading && { rules, ...reading }
      },
    },
  ]
}

export function platformNamed(name: string): Platform | undefined {
  return platforms.find((platform) => platform.name === name)
}

/** What a folder's own files say that it is. */
export interface Signs {
  platform?: Platform | undefined
  /** Zero, or one of `certainty`. */
  certainty: number
  /** A generator that we know by name, and whose pages we cannot judge. */
  unsupported?: Generator | undefined
}

export function signsOf(tree: Tree): Signs {
  let best: Signs = { certainty: 0 }
  for (const platform of platforms) {
    const found = platform.detect?.(tree) ?? 0
    // No later layout can beat it, and some list every file to tell.
    if (found === certainty.sure) return { platform, certainty: found }
    if (found > best.certainty) best = { platform, certainty: found }
  }
  const unsupported = generatorOf(tree)
  if (!unsupported || (unsupported.isFramework && best.platform)) return best
  return { ...best, certainty: certainty.sure, unsupported }
}

/** The layout with the surest signs, or else the one that would read most of the tree. */
export function detectPlatform(tree: Tree, signs = signsOf(tree)): Platform {
  if (signs.platform) return signs.platform
  const weights = platforms.map((platform) => platform.coverage?.(tree) ?? 0)
  const most = Math.max(...weights)
  return (most > 0 ? platforms[weights.indexOf(most)] : undefined) ?? bare
}

/** Paths are absolute. `skipped` holds the folders in it that belong to other sites. */
export function treeIn(root: string, skipped: string[] = []): Tree {
  return new Tree({ root, filePrefix: '', version: '', label: '' }, new Sources(root), new Set(skipped))
}
