import type { Root, RootContent } from 'mdast'
import type { Dialect } from '../../page/dialect.ts'
import { markQuoteAlerts } from '../../page/tree/alerts.ts'
import { anchorElement, assignAnchors, explicitIds, writtenIdsOf } from '../../page/tree/anchors.ts'
import { eachNode, isElement, nodesOf, setChildren } from '../../page/tree/nodes.ts'
import { filterHtml } from '../../page/tree/unsafe.ts'
import { applyAnchors, githubSlugs } from '../kit/anchors.ts'
import { replaceEmoji } from '../kit/emoji.ts'
import { createPlatformResolver } from '../kit/links.ts'
import { githubLinks } from './links.ts'

/** Markdown as GitHub shows it in a repository. */
export const githubDialect: Dialect = {
  name: 'github',
  createParser: async () => (await import('../../page/gfm/parse.ts')).createGfmParser(),
  transforms: [filterHtml, markQuoteAlerts, addLowerCaseIds],
  assignAnchors: assignGithubAnchors,
  finish: replaceEmoji,
  createResolver: (site) => createPlatformResolver(site, githubLinks),
}

/** The export also keeps the ids that a bare folder's pages get, though links to those would fail on GitHub. */
function assignGithubAnchors(tree: Root): string[] {
  const slugs = githubSlugs(tree, { items: false })
  assignAnchors(tree)
  const chosen = nodesOf(tree).flatMap((node) => node.data?.chosenIds ?? [])
  applyAnchors(tree, slugs, ({ data }) => (data?.anchors ?? []).flatMap((id) => [id, id.toLowerCase()]))
  return [
    ...new Set([
      ...slugs.values(),
      ...chosen.map((id) => id.toLowerCase()),
      ...nodesOf(tree).flatMap(explicitIds),
    ]),
  ]
}

/** GitHub finds an anchor in any letter case, so links are written in lower case and every id has that form. */
function addLowerCaseIds(tree: Root): void {
  eachNode(tree, (node) => {
    if (!isElement(node)) return
    const ids = writtenIdsOf(node).filter((id) => id !== id.toLowerCase())
    setChildren(
      node,
      [...new Set(ids)].map((id): RootContent => anchorElement(id.toLowerCase())).concat(node.children),
    )
  })
}
