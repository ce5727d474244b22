import type { MdxJsxAttribute } from 'mdast-util-mdx'
import { isScriptUrl } from '../../base/url.ts'
import { attributeValue } from './props.ts'

const urlAttributes = /^(?:(?:xlink:?)?href|src|url|data|action|formaction|poster|to|from|values)$/i

export function isScriptElement(name: string | null): boolean {
  return name?.toLowerCase() === 'script'
}

/** What is unsafe about an attribute, if anything. */
export function unsafeReasonOf(attribute: MdxJsxAttribute): string | undefined {
  const { name } = attribute
  if (/^on[a-z]{3,}$/i.test(name)) return `the event handler ${name}`
  if (/^(?:srcdoc|dangerouslySetInnerHTML)$/i.test(name)) return `the raw HTML in ${name}`
  const value = urlAttributes.test(name) ? attributeValue(attribute)?.value : undefined
  return value !== undefined && isScriptUrl(String(value)) ? `the script URL in ${name}` : undefined
}
