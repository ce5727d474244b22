import type { Parents, RootContent } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx-jsx'
import { SourceFile } from '../../base/files/sources.ts'
import { anchorElement } from '../../page/tree/anchors.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { isComponentName, isElement, setChildren } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { attributeOf, attributeValue, literalProps, namedAttributes } from '../../page/tree/props.ts'
import { importsOf } from '../kit/imports.ts'
import { mayWriteAnchors } from './component-code.ts'
import type { Flavour, ImportScope } from './flavour.ts'

declare module 'mdast' {
  interface Data {
    /** The element is ours already, whatever its name means on the platform. */
    isStandIn?: true
  }
}

/** Swaps each component for what we can show of it. One from the site's own code keeps its children. */
export function replaceComponents(parent: Parents, flavour: Flavour, context: ParseContext): void {
  const isInText = parent.children.some((child) => child.type === 'text' && child.value.trim() !== '')
  const replace = (node: RootContent): RootContent[] => {
    const source = isElement(node) && !node.data?.isStandIn && context.sources.read(context.locate(node).file)
    const nodes =
      isElement(node) && source instanceof SourceFile
        ? standInFor(node, flavour, { context, source, imports: importsOf(source) }, isInText)
        : undefined
    if (nodes) return nodes.flatMap(replace)
    if ('children' in node) replaceComponents(node, flavour, context)
    return [node]
  }
  setChildren(parent, parent.children.flatMap(replace))
}

function standInFor(
  element: Element,
  flavour: Flavour,
  scope: ImportScope,
  isInText: boolean,
): RootContent[] | undefined {
  const { standIns = {}, standInOf, globalComponents, takesAnyComponent } = flavour
  const { context, imports } = scope
  const name = element.name ?? ''
  if (context.ownComponents.has(name)) return undefined
  const hasComputedId = namedAttributes(element).some(
    (each) => /^(?:v-bind)?:id$|^v-html$/.test(each.name) || (each.name === 'id' && !attributeValue(each)),
  )
  context.hasUnknownAnchors ||= hasComputedId
  element.attributes = namedAttributes(element).flatMap((attribute) => asLiteral(attribute, imports))
  const props = literalProps(element)
  if (takesAnyComponent && isComponentName(name) && typeof props.id === 'string')
    setChildren(element, [anchorElement(props.id), ...element.children])
  const [own = ''] = name.split('.')
  const known = standInOf?.(imports.get(own) ?? '') ?? name
  if (Object.hasOwn(standIns, known)) return standIns[known]?.(element, props, scope)
  if (!isComponentName(name) || !(takesAnyComponent || imports.has(own) || globalComponents?.includes(own)))
    return undefined
  const link = asLink(element)
  if (link) return [link]
  if (
    takesAnyComponent &&
    typeof props.src === 'string' &&
    /^[./@~].*\.(?:png|jpe?g|gif|svg|webp|avif)$/i.test(props.src)
  )
    return [
      { ...renamed(element, 'img', { src: props.src, alt: props.alt ?? '' }), children: [] },
      ...element.children,
    ]
  if (!isInText || (props.id !== undefined && !takesAnyComponent))
    context.hasUnknownAnchors ||= mayWriteAnchors(element, flavour, scope)
  return element.children
}

/** Expressions are never run. Those that only name a file are read, and the others are left out. */
function asLiteral(attribute: MdxJsxAttribute, imports: Map<string, string>): MdxJsxAttribute[] {
  // These are Vue's: each holds an expression.
  if (/^(?:[:@]|v-)/.test(attribute.name)) return []
  if (attributeValue(attribute)) return [attribute]
  const code = typeof attribute.value === 'object' ? (attribute.value?.value.trim() ?? '') : ''
  const path =
    /^(?:require|useBaseUrl)\(\s*['"]([^'"]+)['"]\s*\)(?:\.default)?$/.exec(code)?.[1] ?? imports.get(code)
  if (!path || !/^(?:src|href|to|poster)$/.test(attribute.name)) return []
  // A bundler counts a path from the site's folder, whose `static` is served at the root.
  const value = path.replace(code.startsWith('useBaseUrl') ? /^(?![a-z]+:|\/)/ : /^\/static\//, '/')
  return [{ ...attribute, value }]
}

/** The element as one of our components, or as HTML, with those of these props that have a value. */
export function renamed(element: Element, name: string, props: Record<string, unknown>): Element {
  const given = Object.entries(props).filter(
    ([, value]) => typeof value === 'string' || typeof value === 'number',
  )
  // A prop that is passed on keeps the place where it was written.
  const attributes = given.map(
    ([key, value]) =>
      namedAttributes(element).find((each) => each.name === key && each.value === value) ??
      attributeOf(key, String(value)),
  )
  return { ...element, name, attributes, data: { ...element.data, isStandIn: true } }
}

/** A component that has a target becomes a link, and keeps the place where that was written. */
export function asLink(element: Element): Element | undefined {
  const target = namedAttributes(element).find(
    (attribute) =>
      /^(?:to|href)$/.test(attribute.name) && typeof attributeValue(attribute)?.value === 'string',
  )
  if (!target) return undefined
  const { title, label, text } = literalProps(element)
  const value = String(title ?? label ?? text ?? attributeValue(target)?.value)
  const children = element.children.length > 0 ? element.children : [{ type: 'text', value }]
  return { ...renamed(element, 'a', {}), attributes: [{ ...target, name: 'href' }], children } as Element
}
