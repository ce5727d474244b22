/** A URL or a path as docs write it, in which any part may be a stand-in. */
export interface Address {
  /** In lower case, with its port. Empty for a path alone. */
  host: string
  path: string
  query: string
}

/** `:id`, `{id}`, `{{id}}`, `<id>`, `[id]`, `$ID`, `${id}`, `%ID%`, `*` and `...`. */
const standIn = /^:[\w-]+|\$?\{+[^{}]*\}+|<[^<>]*>|\[[^[\]]*\]|\$\w+|%[A-Z_]{3,}%|\*+\w*|\.{3}|…/g

export function addressOf(url: string): Address {
  const [, host = '', path = '', query = ''] =
    /^(?:[^/?]*:\/\/)?([^/?]*)([^?#]*)(?:\?([^#]*))?/s.exec(url) ?? []
  return { host: host.replace(/^.*@/, '').toLowerCase(), path, query }
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter((segment) => segment !== '')
}

/** Whether the reader is to replace some of this text. */
export function hasStandIn(text: string): boolean {
  return text.search(standIn) !== -1
}

/** Whether a segment of a request could be this segment of an endpoint, such as `a.json` for `{name}.json`. */
export function segmentMatches(template: string, written: string): boolean {
  if (template === written) return true
  return fits(template, written) || (hasStandIn(written) && fits(written, template))
}

function fits(pattern: string, text: string): boolean {
  const [first = '', ...rest] = pattern.split(standIn)
  const last = rest.pop()
  if (last === undefined || !text.startsWith(first) || !text.endsWith(last)) return false
  let at = first.length
  for (const piece of rest) {
    at = text.indexOf(piece, at)
    if (at === -1) return false
    at += piece.length
  }
  return at <= text.length - last.length
}
