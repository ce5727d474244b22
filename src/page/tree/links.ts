import type { Definition, Image, Link as LinkNode, Root } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import type { Link } from './facts.ts'
import { type FrontMatter, fieldText } from './front-matter.ts'
import { type Element, eachNode, isElement } from './nodes.ts'
import type { ParseContext } from './parse-context.ts'
import { attributeValue, namedAttributes } from './props.ts'

/** Whether an attribute holds a URL, and of which kind. */
export function urlKindOf(elementName: string | null, attributeName: string): Link['kind'] | undefined {
  if (/^xlink(?::href|Href)$/.test(attributeName)) return elementName === 'a' ? 'link' : 'asset'
  if (attributeName === 'href') return 'link'
  if (attributeName === 'src') return elementName === 'iframe' ? 'link' : 'asset'
  if (attributeName === 'image') return elementName === 'Hero' ? 'asset' : undefined
  if (attributeName === 'poster' || (attributeName === 'data' && elementName === 'object')) return 'asset'
  return attributeName === 'url' && (elementName === 'VideoEmbed' || elementName === 'Button')
    ? 'link'
    : undefined
}

/** The first definition of each label. */
export function definitionsOf(tree: Root): Map<string, Definition> {
  const definitions = new Map<string, Definition>()
  eachNode(tree, (node) => {
    const { type } = node
    if (type === 'definition' && !definitions.has(node.identifier)) definitions.set(node.identifier, node)
    return type !== 'paragraph' && type !== 'tableRow'
  })
  return definitions
}

/** Every URL that a reader can reach. One used through a reference is listed once, at its definition. */
export function collectLinks(
  tree: Root,
  definitions: Map<string, Definition>,
  context: ParseContext,
): Link[] {
  const links: Link[] = []
  const used = new Set<Definition>()
  eachNode(tree, (node) => {
    if (node.type === 'link' || node.type === 'image')
      links.push(markdownLink(node, node.type === 'image' ? 'asset' : 'link', context))
    else if (isElement(node))
      links.push(...namedAttributes(node).flatMap((attribute) => attributeLinks(node, attribute, context)))
    else if (node.type === 'linkReference' || node.type === 'imageReference') {
      const definition = definitions.get(node.identifier)
      if (!definition || used.has(definition)) return
      used.add(definition)
      links.push(markdownLink(definition, node.type === 'imageReference' ? 'asset' : 'link', context))
    }
  })
  return links
}

/** The front matter's `image`, which is the picture for link previews. */
export function previewImageOf({ fields, locate }: FrontMatter): Link | undefined {
  const target = fieldText(fields?.image)
  return target === undefined ? undefined : { kind: 'asset', target, at: locate('image'), inexact: true }
}

function markdownLink(node: LinkNode | Image | Definition, kind: Link['kind'], context: ParseContext): Link {
  const target = node.url
  const start = node.position?.start.offset
  if (start === undefined) return { kind, target, at: context.locate(node), inexact: true }
  const written = context.parsed.text.slice(start, node.position?.end.offset)
  const candidates = urlOffsets(node, written, start)
  const exact = candidates.find((offset) => written.startsWith(target, offset))
  const at = context.locateOffset(start + (exact ?? candidates[0] ?? 0), target.length)
  return exact === undefined ? { kind, target, at, inexact: true } : { kind, target, at }
}

/** Where in a link's source its URL may start. */
function urlOffsets(node: LinkNode | Image | Definition, written: string, start: number): number[] {
  if (written[0] !== '[' && written[0] !== '!') return [written[0] === '<' ? 1 : 0]
  const opener = node.type === 'definition' ? /\]:\s*<?/g : /\]\(\s*<?/g
  opener.lastIndex = node.type === 'link' ? (node.children.at(-1)?.position?.end.offset ?? start) - start : 0
  const offsets: number[] = []
  while (opener.test(written)) offsets.push(opener.lastIndex)
  return offsets
}

function attributeLinks(element: Element, attribute: MdxJsxAttribute, context: ParseContext): Link[] {
  const isSet = attribute.name.toLowerCase() === 'srcset'
  const kind = isSet ? 'asset' : urlKindOf(element.name, attribute.name)
  const value = kind && attributeValue(attribute)?.value
  if (!kind || typeof value !== 'string') return []
  const { at = context.locate(element), valueAt } = attribute.data ?? {}
  const urls = isSet ? [...value.matchAll(srcsetUrls)] : [{ 0: value, index: 0 }]
  return urls.map(({ 0: target, index }) =>
    valueAt && !value.includes('\n')
      ? {
          kind,
          target,
          at: { ...valueAt, column: valueAt.column + index, length: target.length },
          isHtml: true,
        }
      : { kind, target, at, inexact: true },
  )
}

/** A URL in a `srcset` runs to the next white space, so only a comma at its end or after its size parts two. */
export const srcsetUrls = /(?=[^\s,])(?<=^[\s,]*|,\s+|\s(?:[\d.]+[wxh])?,+)\S*[^\s,]/g
