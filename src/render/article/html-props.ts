import { randomUUID } from 'node:crypto'
import type { Root } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { isScriptUrl } from '../../base/text/url.ts'
import { voidElements } from '../../page/tree/html-names.ts'
import {
  type Element,
  eachNode,
  isComponentName,
  isElement,
  setChildren,
  textOf,
} from '../../page/tree/nodes.ts'
import { attributeOf, attributeValue, programValue } from '../../page/tree/props.ts'
import { htmlNameOf, isFrame, isUnsafeElement, unsafeReasonOf } from '../../page/tree/unsafe.ts'
import { confineFrame, confineStyle } from './confine.ts'

/** React drops handlers and script URLs. Where a site allows them, they pass it behind this mark. */
const disguise = `x${randomUUID()}:`

export function removeDisguises(html: string): string {
  return html.replaceAll(disguise, '')
}

const reactNames: Record<string, string> = {
  class: 'className',
  for: 'htmlFor',
  allowfullscreen: 'allowFullScreen',
  autoplay: 'autoPlay',
  playsinline: 'playsInline',
}

export interface HtmlPolicy {
  allowsScripts: boolean
  /** Expressions are run, so props need not be literals. */
  runsCode: boolean
}

/** Makes hand-written tags fit for React, and takes out what would run code in a reader's browser. */
export function prepareHtml(tree: Root, policy: HtmlPolicy): void {
  eachNode(tree, (node, parent, index) => {
    if ('url' in node && isScriptUrl(node.url)) node.url = policy.allowsScripts ? disguise + node.url : ''
    if (node.type === 'html') parent.children[index] = { type: 'text', value: node.value }
    if (!isElement(node)) return true
    if (isUnsafeElement(node) && !policy.allowsScripts) {
      parent.children[index] = { type: 'text', value: '' }
      return false
    }
    node.attributes = node.attributes.flatMap((attribute): Element['attributes'] => {
      if (attribute.type === 'mdxJsxAttribute') return prepareAttribute(attribute, node, policy)
      return policy.runsCode ? [attribute] : []
    })
    if (!policy.allowsScripts && !(policy.runsCode && isComputed(node))) {
      if (isFrame(node)) confineFrame(node)
      if (htmlNameOf(node.name) === 'style') confineStyle(node)
    }
    if (voidElements.has(node.name ?? '')) node.children = []
    if (node.name === 'a') unlink(node)
    return true
  })
}

/** What an MDX 3 page computes is its own code, which the site has chosen to trust. */
function isComputed({ attributes, children }: Element): boolean {
  return (
    attributes.some((each) => each.type !== 'mdxJsxAttribute' || !attributeValue(each)) ||
    children.some((each) => each.data && 'estree' in each.data && !programValue(each.data.estree))
  )
}

function prepareAttribute(
  attribute: MdxJsxAttribute,
  element: Element,
  { allowsScripts, runsCode }: HtmlPolicy,
): MdxJsxAttribute[] {
  const { name } = attribute
  const literal = attributeValue(attribute)
  if (unsafeReasonOf(attribute, element)) {
    if (!allowsScripts) return []
    if (typeof literal?.value !== 'string') return literal || runsCode ? [attribute] : []
    return [
      /^on/i.test(name)
        ? attributeOf(disguise + name, literal.value)
        : attributeOf(name, disguise + literal.value),
    ]
  }
  if (!literal) return runsCode ? [attribute] : []
  if (name === 'ref' || name === 'key' || name === 'children') return []
  if (name === 'style' && typeof literal.value !== 'object')
    return [attributeOf(name, styleObject(String(literal.value)))]
  if (isComponentName(element.name ?? '')) return [attribute]
  return [{ ...attribute, name: Object.hasOwn(reactNames, name) ? (reactNames[name] ?? name) : name }]
}

function styleObject(css: string): Record<string, string> {
  const declarations = [...css.matchAll(/([\w-]+)\s*:\s*((?:[^;("']|\([^)]*\)|"[^"]*"|'[^']*')+)/g)]
  const camelCase = (property: string): string =>
    property.startsWith('--')
      ? property
      : property.toLowerCase().replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase())
  return Object.fromEntries(
    declarations.map(([, property = '', value = '']) => [camelCase(property), value.trim()]),
  )
}

/** A URL written as a link's own text is linked again by GFM, and links cannot nest. */
function unlink(anchor: Element): void {
  setChildren(
    anchor,
    anchor.children.map((child) => (child.type === 'link' ? { type: 'text', value: textOf(child) } : child)),
  )
}
