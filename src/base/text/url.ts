/** A URL's parts, as written. `query` has its `?`, and `fragment` lacks its `#`. */
export interface UrlParts {
  path: string
  query: string
  fragment: string
}

export function splitUrl(url: string): UrlParts {
  const hash = url.indexOf('#')
  const request = hash === -1 ? url : url.slice(0, hash)
  const mark = request.indexOf('?')
  const path = mark === -1 ? request : request.slice(0, mark)
  return { path, query: request.slice(path.length), fragment: url.slice(request.length + 1) }
}

export function joinUrl({ path, query, fragment }: UrlParts): string {
  return path + query + (fragment && `#${fragment}`)
}

export function isAbsoluteUrl(url: string): boolean {
  return /^https?:\/\//i.test(url)
}

/** Text as a browser would send it, so that `größe` and `gr%C3%B6%C3%9Fe` are one path. */
export function encodeUrlText(text: string): string {
  if (/^[\w/.~-]*$/.test(text)) return text
  return text
    .replace(/(?:%[89a-f][\da-f])+/gi, decodeUrlPart)
    .normalize('NFC')
    .replace(/[^!-~]+|["<>`{}]/g, (run) =>
      Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
    )
}

/** The form in which a path meets the rules: encoded, and with no trailing slash unless it is the root. */
export function requestPath(path: string): string {
  const encoded = encodeUrlText(path)
  return (encoded.endsWith('/') ? encoded.slice(0, -1) : encoded) || '/'
}

/** Like `under`, for a whole URL or a pattern, where more than a slash can end the base. */
export function isUnder(path: string, base: string): boolean {
  return path.startsWith(base) && /^(?:[/?#{]|$)/.test(path.slice(base.length))
}

/** What follows `base` in `path`, or nothing when `path` is not under it. */
export function under(base: string, path: string): string | undefined {
  return path === base || path.startsWith(`${base}/`) ? path.slice(base.length) : undefined
}

export function firstSegment(route: string): string {
  return route.split('/', 2)[1] ?? ''
}

/** The URL path at which a route is served. */
export function hrefOf(basePath: string, route: string): string {
  const path = basePath + route.toWellFormed()
  if (/^[\w/.-]+$/.test(path)) return path
  return encodeURI(path).replace(/[?#]/g, encodeURIComponent) || '/'
}

/** Decodes percent escapes, and leaves a bad one, such as that in `100%`, as it is. */
export function decodeUrlPart(part: string): string {
  if (!/[^ -$&-~]/.test(part)) return part
  const decoded = part.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
  return decoded.normalize()
}

/** `/a/`, `/a.html` and `/a/index.html` all name the page `/a`. */
export function withoutPageEnding(path: string): string {
  return path.replace(/(?:\/index)?\.html$|\/+$/, '')
}

/** Whether following this URL runs code. Browsers ignore spaces and control characters in its scheme. */
export function isScriptUrl(url: string): boolean {
  return /^(?:javascript:|vbscript:|data:(?:text\/html|application\/xhtml))/i.test(
    url.replace(/[\p{Cc} ]/gu, ''),
  )
}
