import GithubSlugger from 'github-slugger'
import { setChildren, textOf } from '../../page/tree/nodes.ts'
import { literalProps } from '../../page/tree/props.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { labelledAnchor, type Slugger } from '../kit/anchors.ts'
import { callout, card, fileTree, listedTabs, shownAs, tab } from '../kit/elements.ts'
import type { Flavour, StandIn } from '../kit/flavour.ts'
import { aliasesOf } from '../kit/imports.ts'
import { renamed } from '../kit/stand-ins.ts'

const standIns: Record<string, StandIn> = {
  Callout: (element, props, scope) => callout()(element, props.type === 'default' ? {} : props, scope),
  Cards: shownAs('CardGrid'),
  'Cards.Card': card,
  Card: card,
  FileTree: fileTree,
  Steps: shownAs('Steps'),
  Tabs: listedTabs,
  'Tabs.Tab': tab,
  Tab: tab,
}

/** Version 4 gives tabs and summaries ids, as it does headings. */
const anchoredStandIns: Record<string, StandIn> = {
  'Tabs.Tab'(element, props, scope) {
    if (typeof props.label === 'string')
      setChildren(element, [labelledAnchor(props.label, 'tab'), ...element.children])
    return tab(element, props, scope)
  },
  summary(element) {
    setChildren(element, [labelledAnchor(textOf(element), 'summary'), ...element.children])
    return [renamed(element, 'summary', literalProps(element))]
  },
}

export function nextraFlavour(
  tree: Tree,
  isVersion4: boolean,
  latex: unknown,
): Omit<Flavour, 'links'> & { isVersion4: boolean } {
  return {
    name: 'nextra',
    isVersion4,
    format: 'mdx',
    expressions: '{…}',
    hasPlainMarkdown: true,
    callouts: ['> [!NOTE]'],
    headingIds: ['[#id]'],
    slugger,
    math: Boolean(latex),
    aliases: aliasesOf(tree),
    takesAnyComponent: true,
    standIns: { ...standIns, ...(isVersion4 && anchoredStandIns) },
    inlineComponents: [],
  }
}

function slugger(): Slugger {
  const github = new GithubSlugger()
  return (text, node, chosen) =>
    node.type === 'heading' && node.depth === 1 ? chosen : github.slug(chosen ?? text)
}
