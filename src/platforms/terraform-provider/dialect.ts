import { applyAnchors } from '../kit/anchors.ts'
import type { Flavour } from '../kit/flavour.ts'
import { providerLinks } from './links.ts'

/** Markdown as the Terraform Registry shows it. */
export const registryFlavour = (formerPaths: string[]): Flavour => ({
  name: 'provider',
  format: 'gfm',
  filtersHtml: true,
  callouts: ['~> note', '> [!NOTE]'],
  anchorsOnItems: true,
  // The Registry now links to an argument as `#name-1`, where older links say `#name`.
  applyAnchors: (tree, slugs) =>
    applyAnchors(tree, slugs, (node) =>
      node.type === 'listItem' && slugs.get(node) ? [`${slugs.get(node)}-1`] : [],
    ),
  links: (index) => providerLinks(index, formerPaths),
})
