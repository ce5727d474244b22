import type { NavNode } from '../model/model.ts'

/** Every node of one kind, at any depth, in order. Hidden ones count. */
export function navEntries<Kind extends NavNode['kind']>(
  nodes: NavNode[],
  kind: Kind,
): Array<Extract<NavNode, { kind: Kind }>> {
  return nodes.flatMap((node) => [
    ...(node.kind === kind ? [node as Extract<NavNode, { kind: Kind }>] : []),
    ...(node.kind === 'group' ? navEntries(node.children, kind) : []),
  ])
}
