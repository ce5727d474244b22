import type { Parents, RootContent } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx-jsx'
import { SourceFile } from '../../base/files/sources.ts'
import type { Element } from '../../page/tree/nodes.ts'
import { isComponentName, isElement, setChildren } from '../../page/tree/nodes.ts'
import type { ParseContext } from '../../page/tree/parse-context.ts'
import { attributeValue, literalProps, namedAttributes } from '../../page/tree/props.ts'
import { importsOf } from '../kit/imports.ts'
import type { ImportScope } from './stand-ins.ts'
import { asLink, themeComponents } from './stand-ins.ts'

/** Swaps each component for what we can show of it. One from the site's own code keeps its children. */
export function replaceComponents(parent: Parents, context: ParseContext): void {
  const replace = (node: RootContent): RootContent[] => {
    const source = isElement(node) ? context.sources.read(context.locate(node).file) : undefined
    const nodes =
      isElement(node) && source instanceof SourceFile
        ? standInFor(node, { context, source, imports: importsOf(source) })
        : undefined
    if (nodes === (node as Partial<Parents>).children && nodes) return nodes.flatMap(replace)
    for (const each of nodes ?? [node]) if ('children' in each) replaceComponents(each, context)
    return nodes ?? [node]
  }
  setChildren(parent, parent.children.flatMap(replace))
}

function standInFor(element: Element, scope: ImportScope): RootContent[] | undefined {
  const { context, imports } = scope
  const name = element.name ?? ''
  if (context.ownComponents.has(name)) return undefined
  element.attributes = namedAttributes(element).flatMap((attribute) => asLiteral(attribute, imports))
  const [own = ''] = name.split('.')
  const themeName = /^@theme(?:-original)?\/(\w+)$/.exec(imports.get(own) ?? '')?.[1] ?? name
  if (Object.hasOwn(themeComponents, themeName))
    return themeComponents[themeName]?.(element, literalProps(element), scope)
  if (
    !isComponentName(name) ||
    !(imports.has(own) || context.release.platform.globalComponents?.includes(own))
  )
    return undefined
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
