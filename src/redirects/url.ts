/** A URL's parts, as written. `query` and `fragment` are without their `?` and `#`. */
export interface UrlParts {
  path: string
  query: string
  fragment: string
}

export function splitUrl(url: string): UrlParts {
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(url) ?? []
  return { path, query, fragment }
}

export function joinUrl({ path, query, fragment }: UrlParts): string {
  return `${path}${query && `?${query}`}${fragment && `#${fragment}`}`
}

export function isAbsoluteUrl(url: string): boolean {
  return /^https?:\/\//i.test(url)
}

/** Text as a browser would send it, so that `größe` and `gr%C3%B6%C3%9Fe` are one path. */
export function encodeUrlText(text: string): string {
  if (/^[\w/.~-]*$/.test(text)) return text
  return text
    .replace(/(?:%[89a-f][\da-f])+/gi, decodeUrlText)
    .normalize('NFC')
    .replace(/[^!-~]+|["<>`{}]/g, (run) =>
      Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
    )
}

/** Leaves text with a bad escape as it is. */
export function decodeUrlText(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The form in which a path meets the rules: encoded, and with no trailing slash unless it is the root. */
export function requestPath(path: string): string {
  const encoded = encodeUrlText(path)
  return (encoded.endsWith('/') ? encoded.slice(0, -1) : encoded) || '/'
}

export function isUnder(path: string, base: string): boolean {
  return path.startsWith(base) && /^(?:[/?#{]|$)/.test(path.slice(base.length))
}

/** A path without the endings that all name one page: `/`, `.html` and `/index.html`. */
export function withoutPageEnding(path: string): string {
  return path.replace(/(?:\/index\.html|\.html|\/)$/i, '')
}
