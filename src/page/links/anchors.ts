import { decodeUrlPart } from '../../base/text/url.ts'

/** Whether a browser finds this fragment on a page with these ids. */
export function hasAnchor(anchors: readonly string[], fragment: string): boolean {
  const id = decodeUrlPart(fragment.replace(/:~:.*/s, ''))
  return id === '' || id.toLowerCase() === 'top' || anchors.includes(id) || anchors.includes(fragment)
}
