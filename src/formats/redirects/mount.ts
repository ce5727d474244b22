import { isAbsoluteUrl, isUnder } from '../../base/text/url.ts'
import type { RedirectRule } from './rule.ts'
import { escapePattern } from './source-pattern.ts'

export interface Mount {
  /** The base path that the tree's links carry, or empty. */
  linkBase: string
  /** Where the site is served, or empty. */
  basePath: string
  /** The sections' names, which tell the base path `/docs` from the section `docs`. */
  sections?: readonly string[]
}

/** Turns rules as written into rules about served paths. */
export function mountRedirects(rules: readonly RedirectRule[], mount: Mount): RedirectRule[] {
  const { linkBase } = mount
  const base = escapePattern(mount.basePath)
  const isLinked = (path: string): boolean => linkBase !== '' && isUnder(path, linkBase)
  const served = (path: string): string => {
    if (isLinked(path)) return `${base}${path.slice(linkBase.length)}`.replace(/^(?!\/)/, '/')
    return carriesBase(path, mount) ? path : base + path
  }
  return rules.map((rule) => {
    if (rule.ignoresBasePath) return rule
    const { source, destination } = rule
    const isElsewhere =
      isAbsoluteUrl(destination) ||
      (isLinked(source) && !isLinked(destination) && !isInSection(destination, mount))
    return { ...rule, source: served(source), destination: isElsewhere ? destination : served(destination) }
  })
}

function carriesBase(path: string, mount: Mount): boolean {
  if (!isUnder(path, mount.basePath)) return false
  return !isInSection(path, mount) || isInSection(path.slice(mount.basePath.length), mount)
}

function isInSection(path: string, { sections = [] }: Mount): boolean {
  return sections.some((name) => name !== '' && isUnder(path, `/${name}`))
}
