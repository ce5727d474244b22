import type { Root } from 'mdast'
import { definitionsOf, srcsetUrls, urlKindOf } from '../../page/tree/links.ts'
import { type Element, eachNode, isElement } from '../../page/tree/nodes.ts'
import { attributeOf, attributeValue, literalProps, namedAttributes } from '../../page/tree/props.ts'
import type { Size } from './image-sizes.ts'

export type Lookup = (target: string) => {
  href: string
  /** Of the image that it leads to. */
  size?: Size | undefined

  /** It leads to another site on this host, which `rel="external"` tells a crawler. */
  isOutside?: boolean
}

const lazily = { loading: 'lazy', decoding: 'async' }

/** Writes every URL in its final form, and gives images their size so that the page does not jump. */
export function rewriteUrls(tree: Root, lookup: Lookup): void {
  const definitions = definitionsOf(tree)
  const written = new Map([...definitions].map(([label, { url }]) => [label, url]))
  eachNode(tree, (node) => {
    if (node.type === 'image' || node.type === 'imageReference') {
      const url = node.type === 'image' ? node.url : written.get(node.identifier)
      const hProperties = {
        ...lazily,
        ...(url === undefined ? {} : lookup(url).size),
        ...node.data?.hProperties,
      }
      node.data = { ...node.data, hProperties }
    }
    const linked =
      node.type === 'link' ? node.url : node.type === 'linkReference' && written.get(node.identifier)

    if (linked && lookup(linked).isOutside)
      node.data = { ...node.data, hProperties: { ...node.data?.hProperties, rel: ['external'] } }
    if (node.type === 'link' || node.type === 'image' || node.type === 'definition')
      node.url = lookup(node.url).href
    if (isElement(node)) rewriteElement(node, lookup)
  })
}

function rewriteElement(element: Element, lookup: Lookup): void {
  if (element.name === 'img') completeImage(element, lookup)
  if (element.name === 'a') markOutside(element, lookup)
  for (const attribute of namedAttributes(element)) {
    const value = attributeValue(attribute)?.value
    if (typeof value !== 'string') continue
    if (urlKindOf(element.name, attribute.name)) attribute.value = lookup(value).href
    else if (attribute.name.toLowerCase() === 'srcset')
      attribute.value = value.replace(srcsetUrls, (url) => lookup(url).href)
  }
}

function markOutside(anchor: Element, lookup: Lookup): void {
  const { href, rel } = literalProps(anchor)
  if (typeof href === 'string' && rel === undefined && lookup(href).isOutside)
    anchor.attributes.push(attributeOf('rel', 'external'))
}

function completeImage(image: Element, lookup: Lookup): void {
  const { src, width, height } = literalProps(image)
  const size = typeof src === 'string' ? lookup(src).size : undefined
  const scale =
    size &&
    (width !== undefined
      ? Number(width) / size.width
      : height !== undefined
        ? Number(height) / size.height
        : 1)
  const scaled =
    size && scale ? { width: Math.round(size.width * scale), height: Math.round(size.height * scale) } : {}
  const given = new Set(namedAttributes(image).map(({ name }) => name))
  for (const [name, value] of Object.entries({ ...lazily, ...scaled })) {
    if (!given.has(name)) image.attributes.push(attributeOf(name, String(value)))
  }
}
