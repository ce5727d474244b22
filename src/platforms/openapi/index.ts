// Adds the pages of a site's OpenAPI descriptions to its releases, on whatever platform.
import { posix } from 'node:path'
import type { SourceFile } from '../../base/files/sources.ts'
import { escapeHtml } from '../../base/text/strings.ts'
import { under } from '../../base/text/url.ts'
import type { Operation } from '../../formats/openapi/model.ts'
import { readApi } from '../../formats/openapi/read.ts'
import { placeInConfig } from '../../site/config/load.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { plainRouteOf } from '../../site/model/lookup.ts'
import type { NavBadge, NavNode, Release, Section, Site } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'
import { routeOf } from '../../site/model/routes.ts'
import { listRelease } from '../kit/release.ts'
import { apiDialect, colorOfMethod } from './dialect.ts'
import { operationPage } from './operation-page.ts'
import { overviewPage } from './overview-page.ts'
import { type Entry, Reference } from './reference.ts'

type Setting = Pick<Site, 'config' | 'configInputs' | 'sources'>

/** Returns notes on the older releases that lack a description. */
export function addApis(releases: Release[], setting: Setting): string[] {
  const { config, configInputs, sources } = setting
  const notes: string[] = []
  for (const release of releases) {
    for (const { file: written, section, title } of config.openapi ?? []) {
      // In a monorepo the config lies in one product's folder, and another's releases have no use for it.
      if (release.edition?.product !== releases[0]?.edition?.product) continue
      const file = release.filePrefix + posix.normalize(written.replaceAll('\\', '/'))
      if (release !== releases[0] && !sources.disk.has(sources.pathOf(file))) {
        notes.push(`Version ${release.label} has no ${written}, so it gets no pages from it.`)
        continue
      }
      const api = readApi(sources, file, () => placeInConfig(configInputs, written))
      release.apis = [...(release.apis ?? []), api]
      // With no description to read, the build would drop its pages.
      release.findings.push(
        ...api.findings.map((finding) =>
          api.root || !section ? finding : { ...finding, fatal: true as const },
        ),
      )
      if (section === undefined) continue
      const route = `/${section.replace(/^\/|\/$/g, '')}`
      const hasOverview = !release.pages.some((page) => plainRouteOf(page) === route)
      if (api.root) addPages(release, route, new Reference(api, route, title, hasOverview), title, setting)
      // Which pages the section would have is unknown, so no link into it is called broken.
      else release.externalRoutes.push(route)
    }
  }
  return notes
}

/** The release of a site that has a description and no page of its own. */
export function releaseWithoutPages(tree: Tree): Release {
  return listRelease(tree, { dialect: apiDialect, folders: [] })
}

function addPages(
  release: Release,
  route: string,
  reference: Reference,
  title: string | undefined,
  { sources }: Setting,
): void {
  const section = sectionFor(release, route, reference.title)
  const folder = (under(routeOf(section.name, '', ''), route) as string).slice(1)
  if (title && folder === '') section.title = title
  const written = new Set(release.pages.map(plainRouteOf))
  const { id, version } = release

  /** Says whether it was added: a writer's page at the same URL takes its place. */
  const add = (slug: string, file: string, make: () => SourceFile): boolean => {
    if (written.has(routeOf(section.name, '', slug))) return false
    sources.generate(file, reference.api.hash, make)
    const page = {
      file,
      section: section.name,
      slug,
      route: routeOf(section.name, version, slug),
      version,
      release: id,
    }
    release.pages.push({ ...page, isIndex: slug === folder, isGenerated: true, dialect: apiDialect })
    return true
  }
  const nodeOf = (entry: Entry): NavNode => {
    const { id: alias } = entry.operation
    const slug = posix.join(folder, entry.slug)
    const isAdded = add(slug, entry.file, () => operationPage(reference, entry))
    return {
      kind: 'page',
      slug,
      title: isAdded ? escapeHtml(entry.title) : undefined,
      badge: badgeOf(entry.operation),
      alias,
    }
  }
  add(folder, reference.overviewFile, () => overviewPage(reference, reference.overviewFile))
  const groups = reference.groups.filter(({ entries }) => entries.length > 0)
  const operations = groups.flatMap(({ title: name, tag, entries }): NavNode | NavNode[] =>
    groups.length === 1 && !tag && name === 'Operations'
      ? entries.map(nodeOf)
      : { kind: 'group', title: escapeHtml(name), children: entries.map(nodeOf) },
  )
  addNavigation(section, folder, reference.title, operations)
}

function badgeOf({ method, isIncoming, node }: Operation): NavBadge {
  if (node.get('deprecated').value === true) return { text: 'Deprecated', type: 'outlined' }
  return isIncoming ? { text: 'Webhook', color: 'highlight' } : { text: method, color: colorOfMethod(method) }
}

/** The innermost section that the route lies in, or else a new one. */
function sectionFor({ sections, pages, version }: Release, route: string, title: string): Section {
  const [, name = ''] = route.split('/')
  const holds = (section: Section): boolean =>
    section.name === ''
      ? pages.some((page) => page.section === '' && page.slug.split('/')[0] === name)
      : under(`/${section.name}`, route) !== undefined
  const [found] = sections.filter(holds).sort((a, b) => b.name.length - a.name.length)
  const section = found ?? {
    name,
    title,
    route: routeOf(name, version, ''),
    navFile: undefined,
    navComplete: true,
    nav: [],
  }
  if (!found) sections.push(section)
  return section
}

/** A navigation file has the last word on where a page goes. One that comes from folders gives way to the tags. */
function addNavigation(section: Section, folder: string, title: string, operations: NavNode[]): void {
  const slugsIn = (nodes: NavNode[]): Set<string> =>
    new Set(navEntries(nodes, 'page').map(({ slug }) => slug))
  if (section.navFile === undefined) section.nav = without(slugsIn(operations), section.nav)
  const listed = slugsIn(section.nav)
  const overview = without(listed, [{ kind: 'page', slug: folder, title: 'Overview' }])
  const rest = without(listed, operations)
  const own = section.nav.find((node) => node.kind === 'group' && node.folder === folder)
  if (folder === '') section.nav = [...overview, ...section.nav, ...rest]
  else if (own?.kind === 'group') own.children = [...overview, ...own.children, ...rest]
  else
    section.nav = [
      ...section.nav,
      { kind: 'group', title: escapeHtml(title), children: [...overview, ...rest] },
    ]
}

function without(slugs: Set<string>, nodes: NavNode[]): NavNode[] {
  return nodes.flatMap((node): NavNode | NavNode[] => {
    if (node.kind === 'group') return { ...node, children: without(slugs, node.children) }
    return node.kind === 'page' && slugs.has(node.slug) ? [] : node
  })
}
