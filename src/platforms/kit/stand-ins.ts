import type { Parents, RootContent } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx-jsx'
import { SourceFile } from '../../base/files/sources.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { isComponentName, isElement, setChildren } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { attributeOf, attributeValue, literalProps, namedAttributes } from '../../page/tree/props.ts'
import { importsOf } from '../kit/imports.ts'
import type { Flavour, ImportScope } from './flavour.ts'

/** Swaps each component for what we can show of it. One from the site's own code keeps its children. */
export function replaceComponents(parent: Parents, flavour: Flavour, context: ParseContext): void {
  const replace = (node: RootContent): RootContent[] => {
    const source = isElement(node) ? context.sources.read(context.locate(node).file) : undefined
    const nodes =
      isElement(node) && source instanceof SourceFile
        ? standInFor(node, flavour, { context, source, imports: importsOf(source) })
        : undefined
    if (nodes === (node as Partial<Parents>).children && nodes) return nodes.flatMap(replace)
    for (const each of nodes ?? [node]) if ('children' in each) replaceComponents(each, flavour, context)
    return nodes ?? [node]
  }
  setChildren(parent, parent.children.flatMap(replace))
}

function standInFor(
  element: Element,
  { standIns = {}, standInOf, globalComponents }: Flavour,
  scope: ImportScope,
): RootContent[] | undefined {
  const { context, imports } = scope
  const name = element.name ?? ''
  if (context.ownComponents.has(name)) return undefined
  element.attributes = namedAttributes(element).flatMap((attribute) => asLiteral(attribute, imports))
  const [own = ''] = name.split('.')
  const known = standInOf?.(imports.get(own) ?? '') ?? name
  if (Object.hasOwn(standIns, known)) return standIns[known]?.(element, literalProps(element), scope)
  if (!isComponentName(name) || !(imports.has(own) || globalComponents?.includes(own))) return undefined
  const link = asLink(element)
  return link ? [link] : element.children
}

/** Expressions are never run. Those that only name a file are read, and the others are left out. */
function asLiteral(attribute: MdxJsxAttribute, imports: Map<string, string>): MdxJsxAttribute[] {
  if (attributeValue(attribute)) return [attribute]
  const code = typeof attribute.value === 'object' ? (attribute.value?.value.trim() ?? '') : ''
  const path =
    /^(?:require|useBaseUrl)\(\s*['"]([^'"]+)['"]\s*\)(?:\.default)?$/.exec(code)?.[1] ?? imports.get(code)
  if (!path || !/^(?:src|href|to|poster)$/.test(attribute.name)) return []
  return [
    { ...attribute, value: code.startsWith('useBaseUrl') ? path.replace(/^(?![a-z]+:|\/)/, '/') : path },
  ]
}

/** The element as one of our components, or as HTML, with those of these props that have a value. */
export function renamed(element: Element, name: string, props: Record<string, unknown>): Element {
  const given = Object.entries(props).filter(
    ([, value]) => typeof value === 'string' || typeof value === 'number',
  )
  return { ...element, name, attributes: given.map(([key, value]) => attributeOf(key, String(value))) }
}

/** A component that has a target becomes a link, and keeps the place where that was written. */
function asLink(element: Element): Element | undefined {
  const target = namedAttributes(element).find(
    (attribute) =>
      /^(?:to|href)$/.test(attribute.name) && typeof attributeValue(attribute)?.value === 'string',
  )
  return target && { ...element, name: 'a', attributes: [{ ...target, name: 'href' }] }
}
