/** The route of a page. An older release's version goes after the section. */
export function routeOf(section: string, version: string, slug: string): string {
  return (section && `/${section}`) + (version && `/${version}`) + (slug && `/${slug}`)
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

const acronyms = /\b(?:api|cli|http|sdk|faq|ui|acl|hcl)\b/gi

/** A title for something that has only a file name: `api-docs` gives `API docs`. */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]+/g, ' ').replace(acronyms, (word) => word.toUpperCase())
  return words.charAt(0).toUpperCase() + words.slice(1)
}
