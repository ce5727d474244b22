// Our own components, made from the parts of another platform's.

import type { Code, Parents, PhrasingContent, Root, RootContent } from 'mdast'
import { iconNames } from '../../../components/kit/icons.ts'
import { SourceFile } from '../../base/files/sources.ts'
import type { Setting } from '../../formats/config/setting.ts'
import { frontMatterOf } from '../../formats/config/setting.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { readFenceMeta } from '../../page/tree/fence-meta.ts'
import { type Element, eachNode, isElement, setChildren } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { attributeOf, literalProps } from '../../page/tree/props.ts'
import { admonition } from './containers.ts'
import type { StandIn } from './flavour.ts'
import { renamed } from './stand-ins.ts'

export function textNodes(text: unknown): PhrasingContent[] {
  return typeof text === 'string' && text !== '' ? [{ type: 'text', value: text }] : []
}

/** One of our components, or HTML, that no tag stands for. */
export function made(
  name: string,
  props: Record<string, unknown> = {},
  children: RootContent[] = [],
): Element {
  const empty = { type: 'mdxJsxFlowElement', name, attributes: [], children, data: { isGenerated: true } }
  return renamed(empty as Element, name, props)
}

/** `kind` is for a component that has no `type`. */
export function callout(kind = 'note'): StandIn {
  return ({ children, position }, { type, title }) => [
    { ...admonition(typeof type === 'string' ? type : kind, textNodes(title), children), position },
  ]
}

export const card: StandIn = (element, { title, href, icon, description }) => {
  const more = textNodes(description).map((text): RootContent => ({ type: 'paragraph', children: [text] }))
  const known = iconNames.find((name) => name === icon)
  return [
    {
      ...renamed(element, 'Card', { title, href, icon: known }),
      children: [...more, ...element.children],
    } as Element,
  ]
}

export const content: StandIn = ({ children }) => children

export const accordion: StandIn = (element, { title }) => [renamed(element, 'Accordion', { heading: title })]

export const tab: StandIn = (element, { label, title, value }) => [
  renamed(element, 'Tab', { heading: label ?? title ?? value ?? '' }),
]

export const badge: StandIn = (element, { text }) =>
  typeof text === 'string' ? [{ ...renamed(element, 'Badge', { text }), children: [] }] : element.children

/** The same content, in one of our components that takes no props. */
export function shownAs(name: string): StandIn {
  return (element) => [renamed(element, name, {})]
}

/** Tabs whose labels are listed in `items`. */
export const listedTabs: StandIn = (element, { items, groupId, storageKey }) => {
  for (const [index, child] of element.children
    .filter(isElement)
    .filter(({ name }) => /Tab$/.test(name ?? ''))
    .entries()) {
    const item = Array.isArray(items) ? items[index] : undefined
    const label = item?.label ?? item ?? literalProps(child).value ?? index + 1
    child.attributes.push(attributeOf('label', String(label)))
  }
  return [renamed(element, 'Tabs', { group: groupId ?? storageKey })]
}

/** Each `Step` becomes an item of a numbered list, under its title. */
export const steps: StandIn = (element) => {
  const isStep = (node: RootContent): node is Element => isElement(node) && node.name === 'Step'
  wrapRuns(element, isStep, (run) => ({
    type: 'list',
    ordered: true,
    children: run.map((each) => ({ type: 'listItem', spread: true, children: [each as never] })),
  }))
  return [renamed(element, 'Steps', {})]
}

/** Its children, under its title in bold. */
export const titled: StandIn = ({ children }, { title }) => [
  ...textNodes(title).map(
    (text): RootContent => ({ type: 'paragraph', children: [{ type: 'strong', children: [text] }] }),
  ),
  ...children,
]

/** Folders and files that are written as nested tags become a nested list. */
export const fileTree: StandIn = (element) => {
  const listOf = ({ children }: Parents): RootContent[] => {
    const entries = children.flatMap((child): RootContent[] =>
      child.type === 'paragraph' ? child.children : [child],
    )
    const items = entries.filter(isElement).map((entry) => {
      const name = `${literalProps(entry).name ?? ''}${entry.name?.endsWith('Folder') ? '/' : ''}`
      return {
        type: 'listItem',
        children: [{ type: 'paragraph', children: textNodes(name) }, ...listOf(entry)],
      }
    })
    return items.length > 0 ? [{ type: 'list', children: items } as RootContent] : []
  }
  const list = listOf(element)
  return [
    { ...renamed(element, 'FileTree', {}), children: list.length > 0 ? list : element.children } as Element,
  ]
}

/** A tab for each fence, named by its title. */
export function codeTabs(children: RootContent[]): Element {
  const tabOf = (code: Code): Element => {
    const { title = code.lang ?? 'Text' } = readFenceMeta(code.meta)
    return made('Tab', { heading: title }, [{ ...code, meta: code.meta?.replace(/title="[^"]*"/, '') }])
  }
  return made(
    'Tabs',
    {},
    children.map((child) => (child.type === 'code' ? tabOf(child) : child)),
  )
}

/** Holds fences until their titles have been read, when `groupCode` makes tabs of them. */
export function codeGroup(children: RootContent[]): Element {
  return made('CodeGroup', {}, children)
}

export function groupCode(tree: Root): void {
  eachNode(tree, (node) => {
    if (isElement(node) && node.name === 'CodeGroup') Object.assign(node, codeTabs(node.children))
  })
}

/** Wraps each run of children that belong together. */
export function wrapRuns(
  parent: Parents,
  belongs: (node: RootContent) => boolean,
  wrap: (run: RootContent[]) => RootContent,
): void {
  const runs: Array<RootContent | RootContent[]> = []
  for (const child of parent.children) {
    const last = runs.at(-1)
    if (!Array.isArray(last)) runs.push(belongs(child) ? [child] : child)
    else if (belongs(child)) last.push(child)
    else if (!child.data?.separator) runs.push(child)
  }
  setChildren(
    parent,
    runs.map((run) => (Array.isArray(run) ? wrap(run) : run)),
  )
}

/** A component whose `href` is written in the front matter. */
export function linkedTo(link: Setting, element: Element): Element {
  const href = link.text()
  if (href) element.attributes.push({ ...attributeOf('href', href), data: { at: link.at } })
  return element
}

/** A landing page's `hero`, and the links to the pages before and after it, from its front matter. */
export function showFrontMatter(
  tree: Root,
  context: ParseContext,
  more: (fields: Setting) => RootContent[] = () => [],
): void {
  const source = context.sources.read(context.file)
  const yaml = source instanceof SourceFile ? findFrontMatter(source.text)?.yaml : undefined
  if (!(source instanceof SourceFile) || !/^(?:hero|features|prev|next):/m.test(yaml ?? '')) return
  const fields = frontMatterOf(source)
  const button = (action: Setting): Element[] => {
    const label = plainText(action.get('text')) ?? plainText(action.get('label')) ?? action.get('link').text()
    return action.get('link').text()
      ? [linkedTo(action.get('link'), made('Button', {}, textNodes(label)))]
      : []
  }
  const hero = fields.get('hero')
  if (hero.isObject) {
    const title = plainText(hero.get('name')) ?? plainText(hero.get('title')) ?? context.statedTitle
    const tagline = ['text', 'tagline'].flatMap((key) => plainText(hero.get(key)) ?? []).join(' · ')
    if (tree.children[0]?.data?.isGenerated) tree.children.shift()
    tree.children.unshift(
      made('Hero', { title, tagline }, hero.get('actions').items().flatMap(button)),
      ...more(fields),
    )
  } else tree.children.unshift(...more(fields))
  tree.children.push(...['prev', 'next'].flatMap((key) => button(fields.get(key))))
}

/** These fields may hold HTML. */
export function plainText(field: Setting): string | undefined {
  const { data } = field
  return (typeof data === 'string' ? data : undefined)
    ?.replace(/<[^<>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim()
}

export function details(title: PhrasingContent[]): Element {
  return made('details', {}, [made('summary', {}, title.length > 0 ? title : textNodes('Details'))])
}
