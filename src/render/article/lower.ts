import type { Element, ElementContent, Nodes, Parents, Root } from 'hast'
import type { constructs } from '../../../components/markdown/index.ts'
import { readFenceMeta } from '../../page/tree/fence-meta.ts'
import { isComponentName } from '../../page/tree/nodes.ts'
import { attributeOf, literalProps, type PlainValue } from '../../page/tree/props.ts'
import { balanceColumns, textIn } from './tables.ts'

/** Keeps the components that Markdown's own constructs become apart from writers' names. */
export const constructPrefix = 'Plumbdoc'

export interface Lowered {
  /** The languages of the page's code. */
  languages: Set<string>
  /** The components that it uses. */
  names: Set<string>
}

function construct(
  name: keyof typeof constructs,
  props: Record<string, PlainValue | undefined>,
  children: ElementContent[] = [],
): ElementContent {
  const attributes = Object.entries(props).flatMap(([key, value]) =>
    value === undefined ? [] : [attributeOf(key, value)],
  )
  return { type: 'mdxJsxFlowElement', name: constructPrefix + name, attributes, children }
}

const isTag = (node: Nodes | undefined, tagName: string): node is Element =>
  node?.type === 'element' && node.tagName === tagName
const sourceOf = ({ properties }: Element): string | undefined => properties.dataSource?.toString()
const isBlank = (node: Nodes): boolean => node.type === 'text' && node.value.trim() === ''

/** Swaps code, formulas, headings, parameters, alerts and tables for the components that show them. */
export function lower(tree: Root): Lowered {
  const lowered: Lowered = { languages: new Set(), names: new Set() }
  const visit = (parent: Parents): void => {
    for (let index = 0; index < parent.children.length; index++) {
      const child = parent.children[index] as Nodes
      if (child.type === 'text' || child.type === 'root' || !('children' in child)) continue
      visit(child)
      if (child.type === 'element') parent.children[index] = lowerElement(child, parent, lowered)
      else if (isComponentName(child.name ?? '')) {
        const { language } = literalProps(child)
        if (typeof language === 'string') lowered.languages.add(language)
        lowered.names.add(child.name ?? '')
      } else if (child.name === 'table') child.name = `${constructPrefix}Table`
    }
  }
  visit(tree)
  return lowered
}

function lowerElement(element: Element, parent: Parents, { languages }: Lowered): ElementContent {
  const { tagName, properties, children } = element
  const aliases = element.data?.aliases
  const first = children[0]
  if (
    tagName === 'pre' &&
    children.length === 1 &&
    isTag(first, 'code') &&
    first.children.every(({ type }) => type === 'text')
  ) {
    const language =
      /(?:^|,)language-([^,]+)/.exec(String(first.properties.className))?.[1]?.toLowerCase() ?? ''
    languages.add(language)
    return construct('Fence', {
      code: textIn(first).replace(/\n$/, ''),
      language,
      source: sourceOf(first),
      ...readFenceMeta(first.data?.meta),
    })
  }
  if (
    tagName === 'code' &&
    properties.className &&
    String(properties.className) === 'language-math' &&
    !isTag(parent, 'pre')
  )
    return construct('Formula', { tex: textIn(element) })
  if (tagName === 'blockquote' && typeof properties.dataAlert === 'string') {
    return construct(
      'Alert',
      { type: properties.dataAlert, title: properties.title },
      children.filter((child) => !isBlank(child)),
    )
  }
  if (tagName === 'table') {
    balanceColumns(element)
    return construct(
      'Table',
      plainProps(element),
      children.filter((child) => !isBlank(child)),
    )
  }
  if (aliases === undefined) return element
  const id = String(properties.id)
  if (tagName !== 'li')
    return construct('Heading', { ...plainProps(element), level: Number(tagName[1]), id, aliases }, children)
  markParameter(element, id)
  return construct('Parameter', { id, aliases, source: sourceOf(element) }, element.children)
}

/** What a rehype plugin may have set, under the names that React wants. */
function plainProps({ properties }: Element): Record<string, PlainValue> {
  const attributeName = (key: string): string =>
    /^(?:data|aria)[A-Z]/.test(key) ? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`) : key
  const stated = Object.entries(properties).filter(
    ([key, value]) => key !== 'style' && value !== undefined && value !== null,
  )
  return Object.fromEntries(
    stated.map(([key, value]) => [
      attributeName(key),
      Array.isArray(value) ? value.join(' ') : String(value),
    ]),
  )
}

/** In `` `name` `(type: default)` - text ``, marks the two pieces of code and adds the permalink after them. */
function markParameter(item: Element, id: string): void {
  const first = item.children.find((child) => !isBlank(child))
  const line = isTag(first, 'p') ? first.children : item.children
  const nameIndex = line.findIndex((child) => isTag(child, 'code'))
  const name = line[nameIndex]
  if (!isTag(name, 'code')) return
  name.properties.className = ['parameter-name']
  const [gap, next] = line.slice(nameIndex + 1)
  const isGap = gap?.type === 'text' && /^[\s-]*$/.test(gap.value)
  const isTyped = isGap && next !== undefined && textIn(next).startsWith('(') && markType(next)
  if (isTyped) gap.value = ' '
  line.splice(nameIndex + (isTyped ? 3 : 1), 0, construct('Permalink', { id, label: textIn(name) }))
}

/** A type that holds a link is written as a `<code>` tag. Says whether the node was code of either kind. */
function markType(node: ElementContent): boolean {
  if (node.type === 'mdxJsxTextElement' && node.name === 'code')
    node.attributes.push(attributeOf('className', 'parameter-type'))
  else if (isTag(node, 'code')) node.properties.className = ['parameter-type']
  else return false
  return true
}
