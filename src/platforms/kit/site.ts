import { posix } from 'node:path'
import { decodeUrlPart, isAbsoluteUrl, splitUrl, under } from '../../base/text/url.ts'
import type { ConfigFile } from '../../formats/config/setting.ts'
import type { Dialect } from '../../page/dialect.ts'
import type { BodyParser } from '../../page/tree/body-parser.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import { withoutHouseRules } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { pagesByRoute, plainRouteOf } from '../../site/model/lookup.ts'
import type { Conventions, NavNode, Page, Release } from '../../site/model/model.ts'
import { navEntries } from '../../site/model/nav.ts'
import { routeOf } from '../../site/model/routes.ts'
import { dialectOf } from './dialect.ts'
import type { Flavour } from './flavour.ts'
import { moduleFile } from './imports.ts'
import { includeReferences } from './inclusions.ts'
import { addLinkedFiles } from './linked-files.ts'
import type { WrittenPath } from './links.ts'
import { Navigation } from './navigation.ts'
import { type ConfigRedirect, hostRoutes, rulesOf } from './redirects.ts'
import { listRelease, type PageFolder } from './release.ts'
import { asRoute } from './route-patterns.ts'
import { type SiteFiles, servedBy, type UrlRules, urlLinks } from './url-links.ts'
import { WorkingTree } from './working-tree.ts'

/** All that differs between generators whose config lies at the top of the tree. Folders are from there. */
export interface SitePlan {
  /** Each config that was read, with any that `navigation` adds. */
  configs: ConfigFile[]
  title: string | undefined
  /** The path under which the site is served. */
  base?: string | undefined
  flavour: Omit<Flavour, 'links'>
  folders: PageFolder[]
  /** The folder that is served as it is. Without one, what lies among the pages is served. */
  publicFolder?: string
  urls: UrlRules
  /** An image outside those folders is not served, even if a page shows it. */
  isClosed?: true
  /** Whether an image or a video in HTML starts from the file, as one in Markdown does. */
  bundlesHtmlMedia?: true
  /** The files that an include may name, where it does not start from the file that holds it. */
  includedFiles?(name: string, fromFile: string): string[]
  redirects?: ConfigRedirect[]
  /** A redirect is followed even where there is a page. */
  redirectsComeFirst?: true
  navigation(nav: Navigation): NavNode[]
  conventions?: Partial<Conventions>
}

/** These platforms have their own rules for HTML and props, and a page wins over a redirect. */
export const generatorRules: SiteConfig['rules'] = {
  ...withoutHouseRules,
  'unsafe-html': 'off',
  'invalid-prop': 'off',
  'redirect-hides-page': 'off',
}

export async function readSite(
  tree: Tree,
  { pagesOnly }: Scope,
  plan: SitePlan,
): Promise<TreeReading | undefined> {
  const { flavour, folders, publicFolder, configs } = plan
  const repository = new WorkingTree(tree)
  const files = siteFiles(tree, plan, repository)
  const isUncertain = plan.urls.isUncertain || configs[0]?.root.isUnknown
  const urls = { ...plan.urls, openRoutes: [...plan.urls.openRoutes], isUncertain }
  const release = listRelease(tree, {
    dialect: trustingMdx(dialectOf({ ...flavour, links: (index) => urlLinks(index, urls, files) })),
    folders,
    publicFolders: publicFolder === undefined ? [] : [{ folder: publicFolder, route: '' }],
    linkBase: asRoute(plan.base),
    includes: {
      match: () => undefined,
      candidates: plan.includedFiles ?? ((name, from) => [moduleFile(name, from, flavour.aliases) ?? name]),
      nameOf: (file) => file,
      reachesAnyFile: true,
    },
    conventions: { isGenerated: (file) => repository.isLeftOut(file), ...plan.conventions },
  })
  if (release.pages.length === 0) return undefined
  // Pages include examples and READMEs from anywhere in their repository.
  if (tree.source.version === '') tree.sources.widen(tree.sources.pathOf(repository.top))
  if (pagesOnly) return { releases: [release], title: plan.title }

  const hostFolders = new Set(['.', repository.top, publicFolder ?? folders[0]?.folder ?? '.'])
  urls.openRoutes.push(...hostRoutes(tree, [...hostFolders]))
  if (!plan.isClosed)
    addLinkedFiles(release, tree.sources, (path, writtenIn) => {
      const link = {
        path,
        query: '',
        fragment: '',
        writtenIn,
        from: { ...(release.pages[0] as Page), file: writtenIn },
      }
      const named = [...(urls.filesNamed?.(link) ?? []), ...(files.embedded(link) ?? [])]
      return named.find((file) => !markdownFile.test(file) && repository.kindOf(file) === 'file')
    })
  const nav = new Navigation(release, servedBy(release, urls, files), urls.isUncertain)
  await addRedirects(release, plan, nav)
  const listed = plan.navigation(nav)
  release.sections = [
    {
      name: '',
      title: plan.title ?? 'Overview',
      route: routeOf('', tree.source.version, ''),
      navFile: configs[0]?.files[0],
      navComplete: false,
      nav: navEntries(listed, 'page').length > 0 ? listed : [...nav.folder(), ...listed],
    },
  ]
  release.configFiles = configs.flatMap((config) => config.files)
  release.conventions.references = () => [
    ...nav.references,
    ...includeReferences(release, flavour, tree.sources),
  ]
  const unread = configs.flatMap(({ findings }) => findings)
  for (const finding of unread) {
    // A script may use syntax that its own bundler knows, and our reader does not.
    const isScript = /\.[cm]?[jt]sx?$/.test(finding.at.file)
    release.findings.push({ rule: 'nav-invalid', ...finding, ...(isScript && { isWarning: true }) })
  }
  const notes = [
    ...new Set(configs.flatMap((config) => (config.findings.length > 0 ? [] : [...config.notes]))),
    ...tree.notesOn([...folders.map(({ folder }) => folder), ...(publicFolder ? [publicFolder] : [])]),
  ]
  return { releases: [release], notes, title: plan.title }
}

/** A tag is not called unclosed in a page that MDX itself accepts. */
function trustingMdx(dialect: Dialect): Dialect {
  const mask = (text: string): string =>
    text.replace(/\{#[^{}\n]*\}|\$\$[^$]*\$\$/g, (part) => part.replace(/./g, ' '))
  return {
    ...dialect,
    async createParser(site): Promise<BodyParser> {
      const parse = await dialect.createParser(site)
      if (!site.pages.some(({ file }) => file.endsWith('.mdx'))) return parse
      return (await import('./mdx-check.ts')).withMdxCheck(parse, {
        compiles: () => false,
        mask,
        variables: undefined,
      })
    },
  }
}

async function addRedirects(
  release: Release,
  { redirects = [], redirectsComeFirst }: SitePlan,
  nav: Navigation,
): Promise<void> {
  const byRoute = pagesByRoute(release.pages, plainRouteOf)
  const pageAt = (url: string): Page | undefined => {
    const path = asRoute(decodeUrlPart(splitUrl(url).path))
    return isAbsoluteUrl(url) ? undefined : byRoute.get(under(release.linkBase, path) ?? path)
  }
  const inForce = redirects.filter(({ source }) => redirectsComeFirst || !byRoute.has(asRoute(source)))
  release.redirects = await rulesOf(inForce)
  for (const { destination, to } of inForce) {
    const page = pageAt(destination)
    if (page) nav.follow(page, to)
  }
}

function siteFiles(tree: Tree, plan: SitePlan, repository: WorkingTree): SiteFiles {
  const { folders, publicFolder, bundlesHtmlMedia, flavour } = plan
  const isLeftOut = (...path: string[]): boolean => repository.isLeftOut(posix.join(...path))
  const roots = [...folders, ...(publicFolder ? [{ folder: publicFolder, route: '' }] : [])]
  return {
    embedded({ path, form, from, writtenIn }: WrittenPath): string[] | undefined {
      // An SVG's `use` names its image in `href`.
      const isShown = form?.isHtml
        ? bundlesHtmlMedia && (form.kind === 'asset' || path.endsWith('.svg'))
        : form?.kind !== 'link'
      if (!isShown || path.startsWith('/')) return []
      const aliased = path.startsWith('.') ? undefined : moduleFile(path, writtenIn, flavour.aliases)
      if (aliased === undefined && /^[@~$]/.test(path)) return undefined
      return [
        aliased ?? [],
        [writtenIn, from.file].map((file) => posix.join(posix.dirname(file), path)),
      ].flat()
    },
    isServed: (file) => publicFolder === undefined || file.startsWith(tree.fileOf(publicFolder, '')),
    isIgnored: (route) =>
      roots.some(({ folder, route: start }) => {
        const path = under(start, route)?.replace(/\.html$/, '')
        const endings =
          folder === publicFolder
            ? ['', '/index.html']
            : ['.md', '.mdx', '/index.md', '/index.mdx', '/page.mdx']
        return path && !isLeftOut(folder, 'any') && endings.some((ending) => isLeftOut(folder, path + ending))
      }),
  }
}
