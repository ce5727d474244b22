import { under } from '../../base/text/url.ts'
import type { Site } from '../../site/model/model.ts'

/** Whether the config says that a path belongs to another site. */
export function isDeclaredExternal(site: Site, path: string): boolean {
  return (site.config.externalPaths ?? []).some((pattern) => {
    const prefix = pattern.replace(/\/\*+$|\/+$/, '').replace(/^(?!\/)/, '/')
    if (!prefix.includes('*')) return under(prefix, path) !== undefined
    const source = prefix
      .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
      .replace(/\*\*?/g, (stars) => (stars === '*' ? '[^/]*' : '.*'))
    return new RegExp(`^${source}(?:/|$)`).test(path)
  })
}

/** Where a URL of another site on this host really lives, if the config says. */
export function realHomeOf({ config: { externalOrigin } }: Site, url: string): string | undefined {
  return externalOrigin && externalOrigin.replace(/\/+$/, '') + url
}
