import { encodeUrlText, joinUrl, splitUrl, type UrlParts } from '../../base/text/url.ts'

/** Where a destination takes a parameter's text. `prefix` is left out along with an absent parameter. */
export interface Slot {
  name: string
  prefix: string
  modifier: string
}

export type Template = Array<string | Slot>

export type Values = Record<string, string | undefined>

const escapeOrSlot = /\\(.)|([/.]?):(\w+)(?:\((?:[^()]|\([^()]*\))*\))?([*+]|\?(?=$|[/#]))?/g

/** Splits a destination at each `:name` that `isParameter` accepts. Any other colon is text. */
export function parseDestination(destination: string, isParameter: (name: string) => boolean): Template {
  const template: Template = []
  let text = ''
  let end = 0
  for (const match of destination.matchAll(escapeOrSlot)) {
    const [whole, escaped, prefix = '', name = '', modifier = ''] = match
    text += destination.slice(end, match.index)
    end = match.index + whole.length
    if (escaped !== undefined || !isParameter(name)) {
      text += escaped ?? whole
      continue
    }
    template.push(encodeUrlText(text), { name, prefix, modifier })
    text = ''
  }
  return [...template, encodeUrlText(text + destination.slice(end))].filter((part) => part !== '')
}

export function slotsOf(template: Template): Slot[] {
  return template.filter((part) => typeof part !== 'string')
}

export function fillTemplate(template: Template, values: Values): string {
  let url = ''
  for (const part of template) {
    if (typeof part === 'string') url += part
    else if (Object.hasOwn(values, part.name) && values[part.name] !== undefined)
      url += part.prefix + values[part.name]
  }
  if (url[0] === '/' && !url.includes('//') && !url.includes('\\')) return url
  // A captured `/evil.example` must not turn a path into `//evil.example`, which is another host.
  return /^https?:/i.test(url) ? url : `/${url}`.replace(/^[^?#]*/, (path) => path.replace(/[/\\]+/g, '/'))
}

/** The request's query and fragment carry over; where both have one, the destination's wins. */
export function carryOver(request: UrlParts, destination: string): string {
  if (!request.query && !request.fragment) return destination
  const { path, query, fragment } = splitUrl(destination)
  const own = new URLSearchParams(query)
  const kept = request.query
    .slice(1)
    .split('&')
    .filter((pair) => ![...new URLSearchParams(pair).keys()].some((key) => own.has(key)))
  const pairs = [...kept, query.slice(1)].filter(Boolean).join('&')
  return joinUrl({ path, query: pairs && `?${pairs}`, fragment: fragment || request.fragment })
}
