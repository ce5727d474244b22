import { startOf } from '../../base/text/location.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'

/** The route of a page. An older release's version goes after the section. */
export function routeOf(section: string, version: string, slug: string): string {
  return (section && `/${section}`) + (version && `/${version}`) + (slug && `/${slug}`)
}

const acronyms = /\b(?:api|cli|http|sdk|faq|ui|acl|hcl)\b/gi

/** A title for something that has only a file name: `api-docs` gives `API docs`. */
export function titleFromName(name: string): string {
  const words = name.replace(/[-_]+/g, ' ').replace(acronyms, (word) => word.toUpperCase())
  return words.charAt(0).toUpperCase() + words.slice(1)
}

/** A redirect that a shared host applies by itself, and that no file holds. `about` is where notes on it point. */
export function hostRule(source: string, destination: string, status: number, about: string): RedirectRule {
  const at = startOf(about)
  return {
    source,
    destination,
    status,
    conditional: false,
    written: { source, destination },
    sourceAt: at,
    destinationAt: at,
  }
}
