import type { Root, RootContent } from 'mdast'
import { anchorElement, assignAnchors, explicitIds, writtenIdsOf } from '../../page/tree/anchors.ts'
import { eachNode, isElement, nodesOf, setChildren } from '../../page/tree/nodes.ts'
import type { Slugs } from '../kit/anchors.ts'
import { applyAnchors } from '../kit/anchors.ts'
import type { Flavour } from '../kit/flavour.ts'
import type { WorkingTree } from '../kit/working-tree.ts'
import { githubLinks } from './links.ts'

/** Markdown as GitHub shows it in a repository. */
export const githubFlavour = (repository: WorkingTree): Flavour => ({
  name: 'github',
  format: 'gfm',
  filtersHtml: true,
  callouts: ['> [!NOTE]'],
  math: true,
  emoji: true,
  linksNameFiles: true,
  showsAnyEncoding: true,
  transforms: [addLowerCaseIds],
  applyAnchors: applyGithubAnchors,
  links: (index) => githubLinks(index, repository),
})

/** The export also keeps the ids that a bare folder's pages get, though links to those would fail on GitHub. */
function applyGithubAnchors(tree: Root, slugs: Slugs): string[] {
  assignAnchors(tree)
  applyAnchors(tree, slugs, ({ data }) => (data?.anchors ?? []).flatMap((id) => [id, id.toLowerCase()]))
  return [...new Set([...slugs.values(), ...nodesOf(tree).flatMap(explicitIds)])]
}

/** GitHub finds an anchor in any letter case, so links are written in lower case and every id has that form. */
function addLowerCaseIds(tree: Root): void {
  eachNode(tree, (node) => {
    if (!isElement(node)) return
    const ids = writtenIdsOf(node).filter((id) => id !== id.toLowerCase())
    setChildren(
      node,
      [...new Set(ids)]
        .map((id): RootContent => ({ ...anchorElement(id.toLowerCase()), position: node.position }))
        .concat(node.children),
    )
  })
}
