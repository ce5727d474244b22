import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { isScriptUrl } from '../../base/text/url.ts'
import { attributeValue } from './props.ts'

const urlAttributes = /^(?:(?:xlink:?)?href|src|url|data|action|formaction|poster|to|from|values)$/i

/** The `content` of a `<meta>` that sends readers on, such as `0; url=…`. */
const refresh = /^\s*[\d.]+\s*[;,]\s*(?:url\s*=|['"]?(?:\w+:|\/))/i

/** Whether an element takes over its page: a script, or a `<base>`, which repoints every link and script. */
export function isScriptElement(name: string | null): boolean {
  return name?.toLowerCase() === 'script' || name === 'base'
}

/** What is unsafe about an attribute, if anything. */
export function unsafeReasonOf(attribute: MdxJsxAttribute): string | undefined {
  const { name } = attribute
  if (/^on[a-z]{3,}$/i.test(name)) return `the event handler ${name}`
  if (/^(?:srcdoc|dangerouslySetInnerHTML)$/i.test(name)) return `the raw HTML in ${name}`
  if (/^http-?equiv$/i.test(name)) return `the browser instruction in ${name}`
  if (/^content$/i.test(name) && refresh.test(String(attributeValue(attribute)?.value)))
    return `the redirect in ${name}`
  const value = urlAttributes.test(name) ? attributeValue(attribute)?.value : undefined
  return value !== undefined && isScriptUrl(String(value)) ? `the script URL in ${name}` : undefined
}
