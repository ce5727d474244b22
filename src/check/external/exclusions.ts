import type { ExternalConfig } from '../../site/config/external.ts'
import { bareHost } from './http/addresses.ts'

/** The names reserved for examples, and `.local`, which means another machine on every network. */
const exampleHost = /(?:^|\.)(?:example\.(?:com|net|org|edu)|example|test|invalid|local)$/

export function isExampleHost(url: URL): boolean {
  return exampleHost.test(bareHost(url))
}

/** Tells whether the config's `exclude` covers a URL. */
export function exclusionTest({ exclude = [] }: ExternalConfig): (url: URL) => boolean {
  const patterns = exclude.map((entry) => (typeof entry === 'string' ? prefixPattern(entry) : entry))
  // `search`, unlike `test`, keeps no state in a global expression.
  return (url) => patterns.some((pattern) => url.href.search(pattern) !== -1)
}

/** A prefix ends at a boundary, so that `a.com/b` covers `a.com/b/c` but not `a.com/bc`. */
function prefixPattern(entry: string): RegExp {
  const literal = (text: string): string =>
    text.replace(/[^\0-\x7f]+/g, encodeURI).replace(/[\\^$.+?()[\]{}|]/g, '\\$&')
  const [, scheme = '', host = '', rest = ''] = /^([a-z*]+:\/\/)?([^/]*)(.*)$/is.exec(entry) ?? []
  const schemePattern = scheme.replace(/\*+/g, '\\w*') || 'https?://'
  // `*.a.com` must not match in a path, while `*.pdf` or `*private*` is meant to.
  const anyText = /^\*\.[^*]+\.|^[^*].*\*\./.test(host) ? '[^/]*' : '.*'
  const hostPattern = host.split(/\*+/).map(literal).join(anyText)
  const boundary = /[/?#=&]$/.test(entry) ? '' : '(?:$|[/?#:&])'
  return new RegExp(
    `^${schemePattern}${hostPattern}${rest.split(/\*+/).map(literal).join('.*')}${boundary}`,
    'i',
  )
}
