import type { NavNode } from './model.ts'

/** Every node of one kind, at any depth, in order. Hidden ones count. */
export function navEntries<Kind extends NavNode['kind']>(
  nodes: NavNode[],
  kind: Kind,
): Array<Extract<NavNode, { kind: Kind }>> {
  const found: Array<Extract<NavNode, { kind: Kind }>> = []
  const visit = (node: NavNode): void => {
    if (node.kind === kind) found.push(node as Extract<NavNode, { kind: Kind }>)
    if (node.kind === 'group') node.children.forEach(visit)
  }
  nodes.forEach(visit)
  return found
}

/** The further words that the navigation gives pages, by slug. Those of a group go to its first page. */
export function navAliases(nodes: NavNode[]): Map<string, string> {
  const aliases = new Map<string, string>()
  for (const node of [...navEntries(nodes, 'page'), ...navEntries(nodes, 'group')]) {
    const [page] = node.alias ? navEntries([node], 'page') : []
    if (page) aliases.set(page.slug, [aliases.get(page.slug), node.alias].filter(Boolean).join(', '))
  }
  return aliases
}
