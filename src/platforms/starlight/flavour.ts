import GithubSlugger from 'github-slugger'
import type { Root } from 'mdast'
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { ConfigFile } from '../../formats/config/setting.ts'
import { withoutCode } from '../../formats/markdown/spans.ts'
import { anchorElement } from '../../page/tree/anchors.ts'
import { setChildren } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { applyAnchors, type Slugger, textWith } from '../kit/anchors.ts'
import { badge, callout, card, showFrontMatter, shownAs, tab } from '../kit/elements.ts'
import type { Flavour, StandIn } from '../kit/flavour.ts'
import { aliasesOf } from '../kit/imports.ts'
import { renamed } from '../kit/stand-ins.ts'

const standIns: Record<string, StandIn> = {
  Aside: callout(),
  Badge: badge,
  Card: card,
  LinkCard: card,
  CardGrid: shownAs('CardGrid'),
  Code: ({ position }, { code, lang, title }) =>
    typeof code === 'string'
      ? [
          {
            type: 'code',
            value: code.trim(),
            lang: String(lang ?? 'text'),
            meta: title ? `title="${title}"` : null,
            position,
          },
        ]
      : [],
  FileTree: shownAs('FileTree'),
  Icon: () => [],
  LinkButton: (element, { href }) => [renamed(element, 'Button', { href })],
  Steps: shownAs('Steps'),
  Tabs: (element, { syncKey }) => [renamed(element, 'Tabs', { group: syncKey })],
  TabItem: tab,
}

export function starlightFlavour(tree: Tree, { packages }: ConfigFile): Omit<Flavour, 'links'> {
  const hasPlugin = (name: RegExp): boolean => [...packages].some((each) => name.test(each))
  return {
    name: 'starlight',
    format: 'mdx',
    expressions: '{…}',
    hasPlainMarkdown: true,
    callouts: hasPlugin(/alert|admonition/) ? [':::note', '> [!NOTE]'] : [':::note'],
    headingIds: hasPlugin(/heading-?id|custom-header-id/) ? ['{#id}'] : [],
    math: hasPlugin(/^remark-math$/),
    showsTitle: true,
    slugger,
    // Astro before version 6 drops a final hyphen.
    applyAnchors: (root, slugs) =>
      applyAnchors(root, slugs, (node) => [slugs.get(node)?.replace(/-$/, '') ?? '']),
    aliases: { 'src/': tree.fileOf('src'), '/src/': tree.fileOf('src'), ...aliasesOf(tree) },
    takesAnyComponent: true,
    standIns,
    inlineComponents: ['Badge', 'Icon', 'LinkButton', 'Code'],
    prepare: withoutMarkdoc,
    transforms: [(root, context) => showFrontMatter(root, context), markTop],
  }
}

/** Dashes are made typographic first, and the slug then drops them. */
function slugger(): Slugger {
  const github = new GithubSlugger()
  return (_text, node, chosen) =>
    chosen ?? github.slug(textWith(node, (prose) => prose.replace(/-{2,3}/g, '—')).normalize())
}

function markTop({ children }: Root): void {
  const [first] = children
  if (first?.type === 'heading') setChildren(first, [anchorElement('_top'), ...first.children])
  else children.unshift(anchorElement('_top'))
}

/** Markdoc's tags are left out, and their content stays. They may bring ids of their own. */
function withoutMarkdoc(source: SourceFile, context: ParseContext): SourceFile {
  if (!source.file.endsWith('.mdoc')) return source
  const cuts = [...withoutCode(source.text).matchAll(/\{%[^%]*%\}/g)].map(({ 0: tag, index }): Cut => {
    context.hasUnknownAnchors ||= /#|\bid=|partial/.test(tag)
    return [index, index + tag.length]
  })
  return new CutSource(source, cuts)
}
