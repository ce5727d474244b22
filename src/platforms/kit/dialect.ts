import type { Root } from 'mdast'
import type { Dialect } from '../../page/dialect.ts'
import { markAlerts, markQuoteAlerts } from '../../page/tree/alerts.ts'
import { isComponentName } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { settleBlocks } from '../../page/tree/settle-blocks.ts'
import { filterHtml } from '../../page/tree/unsafe.ts'
import { applyAnchors, slugsOf } from './anchors.ts'
import { replaceEmoji } from './emoji.ts'
import type { Flavour } from './flavour.ts'
import { importsOf } from './imports.ts'
import { createPlatformResolver } from './links.ts'

export function dialectOf(flavour: Flavour): Dialect {
  const { format, callouts, transforms = [], globalComponents = [], props = {} } = flavour
  const isMdx = format === 'mdx'
  return {
    ...flavour,
    createParser: async () =>
      isMdx
        ? (await import('./mdx.ts')).createMdxParser(flavour)
        : (await import('../../page/gfm/parse.ts')).createGfmParser(),
    transforms: [
      ...(isMdx ? [settleBlocks] : []),
      ...(flavour.filtersHtml ? [filterHtml] : []),
      ...(callouts.includes('~> note')
        ? [markAlerts]
        : callouts.includes('> [!NOTE]')
          ? [markQuoteAlerts]
          : []),
      ...(flavour.showsTitle ? [addTitle] : []),
      ...transforms,
    ],
    assignAnchors: (tree) => (flavour.applyAnchors ?? applyAnchors)(tree, slugsOf(tree, flavour)),
    finish: flavour.emoji && replaceEmoji,
    createResolver: (site) => createPlatformResolver(site, flavour.links),
    components: (_site, source) =>
      [
        ...(isMdx ? importsOf(source).keys() : []),
        ...globalComponents,
        ...(flavour.takesAnyComponent ? Object.keys(flavour.standIns ?? {}) : []),
      ]
        .filter((name, index, names) => names.indexOf(name) === index)
        .filter(isComponentName)
        .map((name) => ({ name, props: props[name] ?? {} })),
  }
}

function addTitle(tree: Root, { statedTitle }: ParseContext): void {
  if (statedTitle === undefined || tree.children.some((node) => node.type === 'heading' && node.depth === 1))
    return
  tree.children.unshift({
    type: 'heading',
    depth: 1,
    children: [{ type: 'text', value: statedTitle }],
    data: { isGenerated: true },
  })
}
