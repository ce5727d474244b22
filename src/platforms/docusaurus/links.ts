import { posix } from 'node:path'
import { firstSegment, hrefOf, splitUrl, under, withoutPageEnding } from '../../base/text/url.ts'
import type { CheckedLink, Resolution, Resolver } from '../../page/links/resolution.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import { pagesByRoute, plainRouteOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { importedFile } from '../kit/imports.ts'
import type { Found, LinkForms, WrittenPath } from '../kit/links.ts'
import { foundPage, ReleaseIndex, relativePath } from '../kit/links.ts'
import { docFile } from './docs.ts'
import type { OtherRoutes } from './routes.ts'
import type { SiteFiles } from './site-files.ts'
import type { Instance } from './versions.ts'

export interface LinkSettings {
  files: SiteFiles
  routes: OtherRoutes
  /** Their folders are named as files are. */
  instances: Array<Pick<Instance, 'kind' | 'folder' | 'section' | 'version'>>
  staticFolders: string[]
  /** Whether pages' URLs end in a slash, where that is known. */
  trailingSlash: boolean | undefined
}

const known = new WeakMap<LinkSettings, WeakMap<Site, LinkForms>>()

/** A link may lead to any version, so they all share one set of forms. */
export function docusaurusLinks(index: ReleaseIndex, settings: LinkSettings): LinkForms {
  const bySite = known.get(settings) ?? new WeakMap<Site, LinkForms>()
  const forms = bySite.get(index.site) ?? new DocusaurusLinks(index, settings)
  known.set(settings, bySite.set(index.site, forms))
  return forms
}

/** In Docusaurus a link that ends in `.md` or `.mdx` names a file. Any other is an asset or a URL. */
class DocusaurusLinks implements LinkForms {
  private readonly site: Site
  /** The default version's comes first. */
  private readonly indexes: ReleaseIndex[]
  private readonly main: ReleaseIndex
  private readonly byRoute: Map<string, Page>
  /** Its router ignores letter case. */
  private readonly byLowerCase: Map<string, Page>
  private readonly slugs: Set<string>

  constructor(
    own: ReleaseIndex,
    private readonly settings: LinkSettings,
  ) {
    this.site = own.site
    this.indexes = own.site.releases
      .filter(({ filePrefix }) => filePrefix === own.release.filePrefix)
      .map((release) => (release === own.release ? own : new ReleaseIndex(own.site, release)))
    this.main = this.indexes[0] ?? own
    const pages = this.indexes.flatMap(({ release }) => release.pages)
    this.byRoute = pagesByRoute(pages, (page) => this.routeOf(page))
    this.byLowerCase = pagesByRoute(pages, (page) => this.routeOf(page).toLowerCase())
    this.slugs = new Set(pages.map(({ slug }) => slug))
  }

  find(link: WrittenPath): Found {
    const { path } = link
    const files = this.filesNamed(link)
    const routes = this.routesNamed(link)
    const [route = ''] = routes
    const isFile = docFile.test(path)
    const found =
      (isFile ? this.firstOf(files, (index, file) => foundPage(index.byFile.get(file))) : undefined) ??
      (path.startsWith('/') ? undefined : this.asset(files[0], link.from)) ??
      routes.map((each) => this.atRoute(each)).find(Boolean) ??
      (isFile ? undefined : routes.map((each) => this.unread(each)).find(Boolean))
    if (found) return found
    const { isGenerated } = this.settings.files
    if (
      isFile
        ? files.some((file) => isGenerated(file) || this.isUnread(file))
        : this.isGenerated(link, files, routes)
    )
      return this.outside(route)
    if (!isFile) return this.elsewhere(route, path) ?? this.missing(route)
    const meant = this.firstOf(files.slice(0, 1), ({ release }, file) => release.conventions.pageAt(file))
    return {
      destination: { kind: 'missing', route: meant ? plainRouteOf(meant) : path, release: meant?.release },
    }
  }

  formatLink(page: Page, link: CheckedLink): string {
    const { path } = splitUrl(link.target)
    if (docFile.test(path)) {
      if (path.startsWith('@site/'))
        return `@site${hrefOf('/', posix.relative(this.settings.files.top || '.', page.file))}`
      if (path.startsWith('/')) return hrefOf('/', posix.relative(this.folderHolding(page.file), page.file))
      return relativePath(page.file, link)
    }
    const { linkBase } = this.main.release
    const base = linkBase && under(linkBase, path) !== undefined ? linkBase : ''
    // A relative link stays in its version when the page is copied into the next one.
    if (!path.startsWith('/') && link.page && this.indexes.length > 1)
      return relativePath(page.file, { ...link, target: './' })
    return hrefOf(base, this.routeOf(page) + (path.endsWith('/') ? '/' : ''))
  }

  /** A tree that is an older release of the site does not know the version that it is served under. */
  private routeOf(page: Page): string {
    return this.main.release.version ? plainRouteOf(page) : page.route
  }

  private folderHolding(file: string): string {
    return this.settings.instances.find(({ folder }) => under(folder, file) !== undefined)?.folder ?? '.'
  }

  /** The files that a path may name, likeliest first. */
  private filesNamed({ path, from, writtenIn }: WrittenPath): string[] {
    const { files } = this.settings
    const beside = [files.named(path, writtenIn)]
    if (docFile.test(path)) beside.push(importedFile(path, writtenIn, files.top))
    if (/^(?:\.\.?|@site)\//.test(path)) return beside
    const fromRoots = [this.folderHolding(from.file), files.top || '.'].map((folder) =>
      posix.join(folder, path),
    )
    return path.startsWith('/') ? fromRoots : [...beside, ...fromRoots]
  }

  private routesNamed({ path, from }: WrittenPath): string[] {
    const { linkBase } = this.main.release
    const { trailingSlash } = this.settings
    const withoutBase = (url: string): string =>
      posix.normalize(under(linkBase, url) || (url === linkBase ? '/' : url))
    if (path.startsWith('/')) return [withoutBase(path), posix.normalize(path)]
    const url = linkBase + this.routeOf(from) || '/'
    const [asFolder = '', asFile = ''] = [url, posix.dirname(url)].map((folder) =>
      withoutBase(posix.join(folder, path)),
    )
    if (trailingSlash !== undefined) return [trailingSlash || url === linkBase ? asFolder : asFile]
    return from.isIndex ? [asFolder, asFile] : [asFile, asFolder]
  }

  private firstOf<Result>(
    files: string[],
    find: (index: ReleaseIndex, file: string) => Result | undefined,
  ): Result | undefined {
    for (const file of files) {
      for (const index of this.indexes) {
        const result = find(index, file.normalize())
        if (result) return result
      }
    }
    return undefined
  }

  private asset(file: string | undefined, from: Page): Found | undefined {
    const own = this.indexes.find(({ release }) => release.id === from.release)
    return own?.asset(file) ?? this.firstOf(file ? [file] : [], (index, each) => index.asset(each))
  }

  private atRoute(path: string): Found | undefined {
    const route = path.replace(/\/+$/, '')
    const { assets } = this.main.release
    const landing = this.settings.routes.landings.get(route) ?? (route === '' ? '' : undefined)
    const page = this.byRoute.get(route) ?? this.byRoute.get(withoutPageEnding(route))
    return (
      foundPage(page) ??
      this.main.asset(
        assets.get(route) ?? assets.get(`${route}/index.html`) ?? assets.get(`${route}.html`),
      ) ??
      (landing === undefined
        ? foundPage(this.byLowerCase.get(route.toLowerCase()))
        : { destination: { kind: 'generated' }, href: hrefOf(this.site.basePath, landing) })
    )
  }

  /** A page that Docusaurus serves, or may serve, and that was not read. */
  private unread(path: string): Found | undefined {
    const { exact, open, areComputed } = this.settings.routes
    const route = withoutPageEnding(path)
    if (this.main.release.sections.some((section) => section.route === route) && exact.has(route))
      return { destination: { kind: 'generated' }, href: hrefOf(this.site.basePath, route) }
    const endings = areComputed ? route.split('/').map((_, index, parts) => parts.slice(index).join('/')) : []
    const isServed =
      exact.has(route) ||
      exact.has(path) ||
      [route, ...endings.map((end) => `/${end}`)].some((each) =>
        open.some((start) => under(start, each) !== undefined),
      ) ||
      endings.some((end) => end && (this.slugs.has(end) || this.atRoute(`/${end}`) || exact.has(`/${end}`)))
    return isServed ? this.outside(path) : undefined
  }

  /** A page of a version that was not read. */
  private isUnread(file: string): boolean {
    const { instances, routes, files } = this.settings
    const holder = instances.find(({ folder }) => under(folder, file) !== undefined)
    return (
      !!holder &&
      routes.open.includes(routeOf(holder.section, holder.version, '')) &&
      files.repository.kindOf(file) === 'file'
    )
  }

  private isGenerated({ path }: WrittenPath, [beside = '']: string[], routes: string[]): boolean {
    const { files, instances, staticFolders } = this.settings
    const candidates = routes.flatMap((route) => [
      ...staticFolders.flatMap((folder) => [
        posix.join(folder, route),
        posix.join(folder, route, 'index.html'),
      ]),
      ...instances.flatMap(({ folder, section, version }) => {
        const rest = under(routeOf(section, version, ''), withoutPageEnding(route))
        return rest === undefined
          ? []
          : [`${folder}${rest}.md`, `${folder}${rest}.mdx`, `${folder}${rest}/index.md`]
      }),
    ])
    return [...(path.startsWith('/') ? [] : [beside]), ...candidates].some(files.isGenerated)
  }

  /** Other sites may share the host, and cannot be checked from here. */
  private elsewhere(route: string, written: string): Found | undefined {
    const { routes, instances } = this.settings
    if (!/^(?:\.\.)?\//.test(written) || mediaFile.test(route) || routes.moved.has(withoutPageEnding(route)))
      return undefined
    const holds = (start: string): boolean =>
      [...this.byRoute.keys()].some((each) => under(start, each) !== undefined)
    const [section] = instances
      .filter(({ section: name, kind }) => name !== '' || (kind === 'docs' && !routes.mayGrow))
      .map(({ section: name }) => routeOf(name, '', ''))
      .filter((start) => under(start, route) !== undefined)
      .sort((a, b) => b.length - a.length)
    const next = firstSegment(route.slice(section?.length))
    const start = `${section ?? ''}/${next}`
    const mayBeOther = section === undefined || /^v?\d+\.(?:\d+|x)(?:\.(?:\d+|x))?$/.test(next)
    return mayBeOther && !holds(start)
      ? this.main.outside(this.main.release.linkBase + route, start)
      : undefined
  }

  private outside(route: string): Found {
    return this.main.outside(this.main.release.linkBase + route, `/${firstSegment(route)}`, true)
  }

  private missing(route: string): Found {
    const movedTo = this.settings.routes.moved.get(withoutPageEnding(route))
    for (const { release } of this.indexes.slice(1)) {
      for (const section of release.sections) {
        const rest = under(section.route, route)
        if (rest !== undefined)
          return {
            destination: {
              kind: 'missing',
              route: routeOf(section.name, '', '') + rest,
              release: release.id,
              movedTo,
            },
          }
      }
    }
    return { destination: { kind: 'missing', route, release: this.main.release.id, movedTo } }
  }
}

/** `pathname://` marks a path that Docusaurus is not to check. No browser knows that scheme. */
export function withPathnames(resolver: Resolver): Resolver {
  const settle = (target: string, resolve: (target: string) => Resolution): Resolution => {
    if (!target.startsWith('pathname://')) return resolve(target)
    return { ...resolve(target.slice('pathname://'.length)), destination: { kind: 'other-scheme' } }
  }
  return {
    ...resolver,
    resolve: (target, ...rest) => settle(target, (each) => resolver.resolve(each, ...rest)),
    resolveInNavigation: (target, ...rest) =>
      settle(target, (each) => resolver.resolveInNavigation(each, ...rest)),
  }
}
