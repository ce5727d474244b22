import type { Code, RootContent } from 'mdast'
import { codeFromFile } from '../../page/mdx1/code.ts'
import { explicitIds } from '../../page/tree/anchors.ts'
import { openImported } from '../../page/tree/includes.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { eachNode, isElement, textOf } from '../../page/tree/nodes.ts'
import { attributeOf, literalProps } from '../../page/tree/props.ts'
import { admonition } from '../kit/containers.ts'
import type { ImportScope, StandIn } from '../kit/flavour.ts'
import { rawPathOf } from '../kit/imports.ts'
import { asLink, renamed } from '../kit/stand-ins.ts'

type Props = Record<string, unknown>

/** The components of the classic theme, as the nodes and components that we have. */
export const themeComponents: Record<string, StandIn> = {
  Tabs(element, { groupId, values }): RootContent[] {
    const labels = new Map((Array.isArray(values) ? values : []).map((entry) => [entry?.value, entry?.label]))
    eachNode(element, (node) => {
      if (!isElement(node)) return true
      const { value, label } = literalProps(node)
      if (node.name === 'TabItem' && label === undefined && typeof labels.get(value) === 'string')
        node.attributes.push(attributeOf('label', labels.get(value)))
      return false
    })
    return [renamed(element, 'Tabs', { group: groupId })]
  },
  TabItem: (element, { label, value, heading }) => [
    renamed(element, 'Tab', { heading: label ?? heading ?? value ?? '' }),
  ],
  Admonition: (element, { type = 'note', title }) => [
    {
      ...admonition(
        String(type),
        typeof title === 'string' ? [{ type: 'text', value: title }] : [],
        element.children,
      ),
      position: element.position,
    },
  ],
  Heading: (element, { as, id }) => [
    withId(renamed(element, /^h[1-6]$/.test(String(as)) ? String(as) : 'div', {}), id),
  ],
  Link: (element, { id }) => [withId(asLink(element) ?? renamed(element, 'span', {}), id)],
  TOCInline: () => [],
  Details: (element) => [renamed(element, 'details', {})],
  Head: () => [],
  head: () => [],
  ThemedImage: (element, { sources, alt }) => {
    const { light } = (sources ?? {}) as Props
    return typeof light === 'string' ? [renamed(element, 'img', { src: light, alt })] : []
  },
  DocCardList(element, { items }): RootContent[] {
    const cards = (Array.isArray(items) ? items : []).filter((item) => typeof item?.href === 'string')
    const children = cards.map(({ href, label, description }) => {
      const link = {
        ...renamed(element, 'a', { href }),
        children: [{ type: 'text', value: String(label ?? href) }],
      }
      return {
        ...renamed(element, 'li', {}),
        children: [link, { type: 'text', value: description ? `: ${description}` : '' }],
      }
    })
    return cards.length === 0 ? [] : [{ ...renamed(element, 'ul', {}), children } as Element]
  },
  CodeBlock(element, { language, title, metastring, showLineNumbers }, scope): RootContent[] {
    const code = codeIn(element, scope)
    if (!code) return []
    const meta = [
      typeof title === 'string' && `title="${title.replaceAll('"', "'")}"`,
      metastring,
      showLineNumbers && 'showLineNumbers',
    ]
    return [
      {
        ...code,
        lang: typeof language === 'string' ? language : code.lang,
        meta: meta.filter(Boolean).join(' '),
        position: element.position,
      },
    ]
  },
}

/** The text of `{Name}` is the file that was imported under that name. */
function codeIn(element: Element, { context, source, imports }: ImportScope): Code | undefined {
  const fence = element.children.find((child) => child.type === 'code')
  if (fence) return fence
  const value = element.children.map(textOf).join('\n\n')
  const path = rawPathOf(imports.get(/^\s*\{\s*([\w$]+)\s*\}\s*$/.exec(value)?.[1] ?? ''))
  if (path === undefined)
    return { type: 'code', value: value.replace(/^\n+|\s+$/g, ''), data: { at: context.locate(element) } }
  const file = openImported(context, path, source)
  return file && codeFromFile(file, '')
}

/** Where any component is taken, its first child carries the id already. */
function withId(element: Element, id: unknown): Element {
  const hasIt = typeof id !== 'string' || element.children.flatMap(explicitIds).includes(id)
  return hasIt ? element : { ...element, attributes: [...element.attributes, attributeOf('id', id)] }
}
