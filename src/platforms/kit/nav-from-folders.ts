import type { NavNode } from '../../site/model/model.ts'

/** Navigation for a section that has no file for it: each folder's index, then its entries by name. */
export function navFromFolders(slugs: Iterable<string>, folder = ''): NavNode[] {
  const nodes: NavNode[] = []
  const byName = new Map<string, string[]>()
  const prefix = folder === '' ? '' : `${folder}/`
  for (const slug of slugs) {
    if (slug === folder) {
      nodes.push({ kind: 'page', slug })
      continue
    }
    const name = prefix + slug.slice(prefix.length).split('/', 1)[0]
    if (!byName.get(name)?.push(slug)) byName.set(name, [slug])
  }
  for (const [name, inside] of [...byName].sort(([a], [b]) => compareNames(a, b))) {
    const isPage = inside.length === 1 && inside[0] === name
    nodes.push(
      isPage
        ? { kind: 'page', slug: name }
        : { kind: 'group', folder: name, children: navFromFolders(inside, name) },
    )
  }
  return nodes
}

let collator: Intl.Collator | undefined

/** `step-2` before `step-10`. The collator is slow to make, and most sites never sort. */
function compareNames(a: string, b: string): number {
  collator ??= new Intl.Collator('en', { numeric: true })
  return collator.compare(a, b)
}
