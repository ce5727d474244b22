import { posix } from 'node:path'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { markdownFile, notDocumentation } from '../../site/contract/tree.ts'
import type { SectionedTree } from '../hashicorp/sectioned.ts'
import { passedOverNotes, readSectioned, sectionsIn } from '../hashicorp/sectioned.ts'
import { usesOurSyntax } from '../kit/documents.ts'

/** A folder of Markdown and nothing more. */
export const bare: Platform = {
  name: 'bare',
  // Another layout wins when its folder holds at least half of the documents.
  coverage: (tree) => Math.max(tree.documents().length, 1) / 2,
  async read(tree, scope): Promise<TreeReading | undefined> {
    const form: SectionedTree = { ...sectionsIn('.'), bare: true }
    const release = await readSectioned(tree, form, scope)
    return release && { releases: [release], notes: passedOverNotes(tree, form) }
  },
}

/**
 * Whether a folder's Markdown is meant for a site, and not for GitHub: it uses what only a site has, or most of its
 * links name pages by their URLs. `ignoresMdx` is for the leftovers around other sites, where MDX proves nothing.
 */
export function isWrittenAsSite(tree: Tree, ignoresMdx = false): boolean {
  if (['partials', ...redirectsFileNames].some((name) => tree.has(name))) return true
  const all = tree.documents().filter((path) => !notDocumentation.test(path))
  const plain = all.filter((path) => !/\.mdx$/i.test(path))
  if (!ignoresMdx && plain.length * 2 <= all.length && all.length > 0) return true
  const names = new Set(all.map((path) => path.replace(markdownFile, '')))
  let lead = 0
  for (const path of plain) {
    const text = tree.sources.text(tree.fileOf(path)) ?? ''
    if (usesOurSyntax(text)) return true
    for (const [, target = ''] of text.matchAll(/\]\(([^:#)\s]+)[#)\s]/g)) {
      const name = posix.join(target.startsWith('/') ? '.' : posix.dirname(path), target).replace(/\/$/, '')
      if (markdownFile.test(target)) lead--
      else if (names.has(name) || names.has(`${name}/index`)) lead++
    }
  }
  return lead > 0
}
