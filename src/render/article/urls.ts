import type { Root } from 'mdast'
import { definitionsOf, srcsetUrls, urlKindOf } from '../../page/tree/links.ts'
import { type Element, eachNode, isElement } from '../../page/tree/nodes.ts'
import { attributeOf, attributeValue, literalProps, namedAttributes } from '../../page/tree/props.ts'
import { isFrame } from '../../page/tree/unsafe.ts'
import type { Size } from './image-sizes.ts'

declare module 'mdast' {
  interface Data {
    /** A frame whose file needs no sandbox. */
    showsPlainSvg?: true
  }
}

export type Lookup = (target: string) => {
  href: string
  /** Of the image that it leads to. */
  size?: Size | undefined
  /** Its smaller copies. */
  srcSet?: string | undefined
  /** It leads to an SVG that can run nothing. */
  isPlainSvg?: true | undefined
  /** It leads to another site on this host, which `rel="external"` tells a crawler. */
  isOutside?: boolean
}

/** The prop that names the image, in the elements that show one. */
const imageProps = new Map<string | null, string>([
  ['img', 'src'],
  ['Hero', 'image'],
])
const lazily = { loading: 'lazy', decoding: 'async' }

/** Writes every URL in its final form, and gives images their size so that the page does not jump. */
export function rewriteUrls(tree: Root, lookup: Lookup, isWide = false): void {
  const definitions = definitionsOf(tree)
  const written = new Map([...definitions].map(([label, { url }]) => [label, url]))
  eachNode(tree, (node) => {
    if (node.type === 'image' || node.type === 'imageReference') {
      const url = node.type === 'image' ? node.url : written.get(node.identifier)
      const hProperties = {
        ...lazily,
        ...(url === undefined ? {} : lookup(url).size),
        ...(url !== undefined && copiesOf(lookup(url), isWide)),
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
    if (isElement(node)) rewriteElement(node, lookup, isWide)
  })
}

/** `sizes` is the widest that the theme shows an image. `data-width` lets the browser offer to enlarge it. */
function copiesOf({ size, srcSet }: ReturnType<Lookup>, isWide: boolean): Record<string, string> {
  const most = isWide ? '69rem' : '47rem'
  return srcSet
    ? { srcSet, sizes: `(min-width: ${most}) ${most}, 100vw`, 'data-width': String(size?.width) }
    : {}
}

function rewriteElement(element: Element, lookup: Lookup, isWide: boolean): void {
  const prop = imageProps.get(element.name)
  const shown = prop && literalProps(element)[prop]
  const found = typeof shown === 'string' ? lookup(shown) : undefined
  if (element.name === 'a') markOutside(element, lookup)
  if (isFrame(element)) markPlainSvg(element, lookup)
  for (const attribute of namedAttributes(element)) {
    const value = attributeValue(attribute)?.value
    if (typeof value !== 'string') continue
    if (urlKindOf(element.name, attribute.name)) attribute.value = lookup(value).href
    else if (attribute.name.toLowerCase() === 'srcset')
      attribute.value = value.replace(srcsetUrls, (url) => lookup(url).href)
  }
  if (found || element.name === 'img') completeImage(element, found, isWide && element.name === 'img')
}

function markPlainSvg(frame: Element, lookup: Lookup): void {
  const [source, second] = namedAttributes(frame).filter(({ name }) =>
    /^(?:src|data|code|codebase)$/i.test(name),
  )
  if (!source || second || typeof source.value !== 'string' || !urlKindOf(frame.name, source.name)) return
  if (lookup(source.value).isPlainSvg) frame.data = { ...frame.data, showsPlainSvg: true }
}

function markOutside(anchor: Element, lookup: Lookup): void {
  const { href, rel } = literalProps(anchor)
  if (typeof href === 'string' && rel === undefined && lookup(href).isOutside)
    anchor.attributes.push(attributeOf('rel', 'external'))
}

function completeImage(image: Element, found: ReturnType<Lookup> | undefined, isWide: boolean): void {
  const { width, height } = literalProps(image)
  const size = found?.size
  const scale =
    size &&
    (width !== undefined
      ? Number(width) / size.width
      : height !== undefined
        ? Number(height) / size.height
        : 1)
  const scaled =
    size && scale ? { width: Math.round(size.width * scale), height: Math.round(size.height * scale) } : {}
  const given = new Set(namedAttributes(image).map(({ name }) => name.toLowerCase()))
  const copies = found && !given.has('srcset') && copiesOf(found, isWide)
  for (const [name, value] of Object.entries({ ...lazily, ...scaled, ...copies })) {
    if (!given.has(name)) image.attributes.push(attributeOf(name, String(value)))
  }
}
