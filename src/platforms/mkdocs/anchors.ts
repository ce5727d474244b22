import type { Parents, Root, RootContent } from 'mdast'
import type { Setting } from '../../formats/config/setting.ts'
import { explicitIds } from '../../page/tree/anchors.ts'
import { nodesOf, textOf } from '../../page/tree/nodes.ts'
import { type Slugger, textWith, uniqueIds } from '../kit/anchors.ts'
import type { MkDocsConfig } from './config.ts'

/** How the config makes slugs, as data for the cache's key. */
interface SlugStyle {
  kind: 'ascii' | 'unicode' | 'pymdownx' | 'unknown'
  keepsCase: boolean
}

export interface AnchorStyle {
  headings: SlugStyle
  separator: string
  /** Without it, tabs are numbered. */
  tabs: SlugStyle | undefined
  joinsHeading: boolean
  hasEmoji: boolean
}

export function anchorStyleOf(config: MkDocsConfig): AnchorStyle {
  const [toc, tabbed] = [config.extension('toc'), config.extension('pymdownx.tabbed')]
  return {
    headings: styleOf(toc?.get('slugify')) ?? { kind: 'ascii', keepsCase: false },
    separator: toc?.get('separator').text() ?? '-',
    tabs: styleOf(tabbed?.get('slugify')),
    joinsHeading: tabbed?.get('combine_header_slug').data === true,
    hasEmoji: config.isZensical || config.extension('pymdownx.emoji') !== undefined,
  }
}

function styleOf(slugify: Setting | undefined): SlugStyle | undefined {
  if (!slugify || slugify.isAbsent) return undefined
  const name = slugify.tag ?? slugify.get('object').text() ?? slugify.text() ?? ''
  if (name.includes('markdown.extensions.toc.slugify'))
    return { kind: name.endsWith('unicode') ? 'unicode' : 'ascii', keepsCase: false }
  const keepsCase =
    name.endsWith('cased') ||
    (name.endsWith('.slugify') && !/^(?:lower|fold)/.test(String(slugify.get('kwds', 'case').data)))
  return { kind: name.includes('pymdownx.slugs.') ? 'pymdownx' : 'unknown', keepsCase }
}

function slugOf(text: string, { kind, keepsCase }: SlugStyle, separator: string): string {
  const cased = keepsCase ? text : text.toLowerCase()
  if (kind === 'pymdownx')
    return cased
      .trim()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', separator)
  const letters = kind === 'ascii' ? cased.normalize('NFKD').replace(/[^\s -~]/g, '') : cased
  return letters
    .replace(/[^\p{L}\p{N}_\s-]/gu, '')
    .trim()
    .replace(new RegExp(`[\\s${separator.replace(/\W/g, '\\$&')}]+`, 'g'), separator)
}

/** A repeat counts on from the number that ends it. */
function numbered(id: string, nth: number): string {
  const [, stem = id, number = 0] = /^(.*)_(\d+)$/.exec(id) ?? []
  return `${stem}_${Number(number) + nth - 1}`
}

export const emojiName = /(?<!\w):[a-z\d_+-]*[a-z][a-z\d_+-]*:(?!\w)/g

export function sluggerFor({
  headings,
  separator,
  tabs,
  joinsHeading,
  hasEmoji,
}: AnchorStyle): (tree: Root) => Slugger {
  return (tree) => {
    // The ids that writers chose are taken first, wherever they stand.
    const chosenIds = nodesOf(tree).flatMap((node) =>
      node.type === 'heading' ? (/\{#(\S+)\}$/.exec(textOf(node))?.[1] ?? []) : explicitIds(node),
    )
    const unique = uniqueIds(numbered, new Set(['', ...chosenIds]))
    const withoutEmoji = (prose: string): string => (hasEmoji ? prose.replace(emojiName, '') : prose)
    const above = joinsHeading ? headingsAbove(tree) : undefined
    const ids = new Map<RootContent | undefined, string>()
    return (text, node, chosen) => {
      if (node.type === 'heading') {
        const words = textWith(node, withoutEmoji).replace(/\s+/g, ' ').normalize()
        return ids.set(node, chosen ?? unique(slugOf(words, headings, separator))).get(node)
      }
      if (!tabs) return `__tabbed_${node.data?.label?.kind}`
      const heading = ids.get(above?.get(node))
      return unique((heading ? `${heading}-` : '') + slugOf(withoutEmoji(text), tabs, '-'))
    }
  }
}

/** The heading that each node stands under. One inside an earlier block does not count. */
function headingsAbove(
  parent: Parents,
  outer?: RootContent,
  found = new Map<RootContent, RootContent | undefined>(),
): typeof found {
  let heading = outer
  for (const child of parent.children) {
    if (child.type === 'heading') heading = child
    found.set(child, heading)
    if ('children' in child) headingsAbove(child, heading, found)
  }
  return found
}
