import type { Root } from 'mdast'
import type { ParseContext } from '../../page/tree/parse-context.ts'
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
  hasOnlyPages: true,
  transforms: [reportCut],
  // The Registry now links to an argument as `#name-1`, where older links say `#name`.
  applyAnchors: (tree, slugs) =>
    applyAnchors(tree, slugs, (node) =>
      node.type === 'listItem' && slugs.get(node) ? [`${slugs.get(node)}-1`] : [],
    ),
  links: (index) => providerLinks(index, formerPaths),
})

const mostBytes = 500_000

function reportCut(_tree: Root, context: ParseContext): void {
  const { text } = context.parsed
  if (Buffer.byteLength(text) <= mostBytes) return
  context.findings.push({
    rule: 'unreadable-file',
    at: context.locateOffset(Buffer.from(text).toString('utf8', 0, mostBytes).length - 1),
    message: 'the Registry cuts a page off at 500 kB, so its readers see nothing after about this line',
    suggestion: 'move a part of it to a guide',
  })
}
