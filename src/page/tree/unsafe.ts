// What a page's HTML may not hold. The rule `unsafe-html` reports it, and the build leaves it out.
import type { Root } from 'mdast'
import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { isScriptUrl } from '../../base/text/url.ts'
import { isInertHtml } from './html-names.ts'
import { type Element, eachNode, isComponentName, isElement } from './nodes.ts'
import { attributeValue } from './props.ts'

declare module 'mdast' {
  interface Data {
    /** The platform's own sanitizer takes this element out. */
    isFiltered?: true
  }
}

/** The props in which components and custom elements take a URL. */
const urlProps = /^(?:(?:xlink:?)?href|src|url|data|action|formaction|poster|to|from|values)$/i
/** On an HTML element, only these are known to be text. Any other attribute may be a URL to a browser. */
const textAttributes =
  /^(?:title|alt|abbr|summary|label|placeholder|value|name|id|content|(?:aria|data)-.*)$/i
/** The theme's scripts load what these name. */
const themeAttributes = /^data-(?:embed|script|branches|pages)$/i

/** The `content` of a `<meta>` that sends readers on, such as `0; url=…`. */
const refresh = /^\s*[\d.]+\s*[;,]\s*(?:url\s*=|['"]?(?:\w+:|\/))/i

export const isFrame = ({ name }: Element): boolean => /^(?:iframe|object|embed)$/.test(htmlNameOf(name))

/** The name as a browser reads it. A component has none. */
export function htmlNameOf(name: string | null): string {
  return name === null || isComponentName(name) ? '' : name.toLowerCase()
}

/** Whether an element takes over its page: a script, or a `<base>`, which repoints every link and script. */
export function isUnsafeElement({ name, data }: Element): boolean {
  return name?.toLowerCase() === 'script' || htmlNameOf(name) === 'base' || data?.isFiltered === true
}

/** What is unsafe about an attribute, if anything. */
export function unsafeReasonOf(attribute: MdxJsxAttribute, element: Element): string | undefined {
  const { name } = attribute
  if (/^on[a-z]{3,}$/i.test(name)) return `the event handler ${name}`
  if (/^(?:srcdoc|dangerouslySetInnerHTML)$/i.test(name)) return `the raw HTML in ${name}`
  if (/^http-?equiv$/i.test(name)) return `the browser instruction in ${name}`
  if (themeAttributes.test(name)) return `the instruction to the theme in ${name}`
  const value = textOfValue(attributeValue(attribute)?.value)
  if (/^content$/i.test(name) && refresh.test(value)) return `the redirect in ${name}`
  const isStandard = /^\w+$/.test(htmlNameOf(element.name))
  const mayBeUrl = isStandard ? !textAttributes.test(name) : urlProps.test(name)
  // An SVG animation steps through the URLs in `values`.
  const urls = /^values$/i.test(name) ? value.split(';') : [value]
  return mayBeUrl && urls.some(isScriptUrl) ? `the script URL in ${name}` : undefined
}

/** As React writes it. An object is not asked, since a page may have given it a `toString` that is no function. */
export function textOfValue(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOfValue).join()
  return typeof value === 'object' || value === undefined ? '' : String(value)
}

/** Elements that restyle the page or load another document. */
const activeElements = /^(?:script|style|link|meta|base|iframe|frame|frameset|object|embed)$/

/**
 * For platforms that pass Markdown's HTML through an allow-list, as GitHub does. Only elements that just show
 * their content stay, and none keeps a style or a class.
 */
export function filterHtml(tree: Root): void {
  eachNode(tree, (node) => {
    if (!isElement(node) || htmlNameOf(node.name) === '') return
    if (activeElements.test(htmlNameOf(node.name))) node.data = { ...node.data, isFiltered: true }
    else if (!isInertHtml(htmlNameOf(node.name)))
      node.name = node.type === 'mdxJsxTextElement' ? 'span' : 'div'
    node.attributes = node.attributes.filter(
      (attribute) => !('name' in attribute && /^(?:style|class|className)$/i.test(attribute.name)),
    )
  })
}
