import { posix } from 'node:path'
import { hrefOf, splitUrl, under, withoutPageEnding } from '../../base/text/url.ts'
import type { CheckedLink, Resolution, Resolver } from '../../page/links/resolution.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import { plainRouteOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { importedFile } from '../kit/imports.ts'
import type { Found, LinkForms, WrittenPath } from '../kit/links.ts'
import { foundPage, ReleaseIndex, relativePath } from '../kit/links.ts'
import { docFile } from './docs.ts'
import type { LinkSettings } from './served.ts'
import { ServedRoutes } from './served.ts'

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
  /** The default version's comes first. */
  private readonly indexes: ReleaseIndex[]
  private readonly served: ServedRoutes

  constructor(
    own: ReleaseIndex,
    private readonly settings: LinkSettings,
  ) {
    this.indexes = own.site.releases
      .filter(({ filePrefix }) => filePrefix === own.release.filePrefix)
      .map((release) => (release === own.release ? own : new ReleaseIndex(own.site, release)))
    this.served = new ServedRoutes(
      this.indexes[0] ?? own,
      this.indexes.map(({ release }) => release),
      settings,
    )
  }

  at(path: string): Found | undefined {
    const { served } = this
    return (
      served.atRoute(path) ??
      served.unread(path) ??
      (this.isGenerated([], [path])
        ? served.outside(path)
        : this.settings.routes.mayGrow
          ? served.elsewhere(path, true)
          : undefined)
    )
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
      routes.map((each) => this.served.atRoute(each)).find(Boolean) ??
      (isFile ? undefined : routes.map((each) => this.served.unread(each)).find(Boolean))
    if (found) return found
    // A plugin may give the bundler further aliases.
    if (/^(?:@(?!site\/)|~)[\w-]*\//.test(path)) return { destination: { kind: 'other-scheme' } }
    const { isGenerated } = this.settings.files
    if (
      isFile
        ? files.some((file) => isGenerated(file) || this.isUnread(file))
        : this.isGenerated(path.startsWith('/') ? [] : files.slice(0, 1), routes)
    )
      return this.served.outside(route)
    if (!isFile) return this.lost(route, link)
    const meant = this.firstOf(files.slice(0, 1), ({ release }, file) => release.conventions.pageAt(file))
    return {
      destination: { kind: 'missing', route: meant ? plainRouteOf(meant) : path, release: meant?.release },
    }
  }

  /** An attribute may be a plain link, which a browser follows, or a prop that a component completes. */
  private lost(route: string, { path, from, form }: WrittenPath): Found {
    const { served } = this
    const missing = served.missing(route)
    const rest = form?.isHtml && from.version ? under(routeOf(from.section, '', ''), route) : undefined
    const inOwnVersion =
      rest === undefined ? undefined : served.atRoute(routeOf(from.section, from.version, '') + rest)
    if (inOwnVersion) return inOwnVersion
    if (this.settings.routes.moved.has(withoutPageEnding(route)))
      return form?.isHtml ? { ...missing, redirectable: route } : missing
    const mayLeave = /^(?:\.\.)?\//.test(path) && !mediaFile.test(route)
    return (mayLeave && served.elsewhere(route, form?.isHtml ?? this.settings.routes.mayGrow)) || missing
  }

  formatLink(page: Page, link: CheckedLink): string {
    const { path } = splitUrl(link.target)
    if (docFile.test(path)) {
      if (path.startsWith('@site/'))
        return `@site${hrefOf('/', posix.relative(this.settings.files.top || '.', page.file))}`
      if (path.startsWith('/')) return hrefOf('/', posix.relative(this.folderHolding(page.file), page.file))
      return relativePath(page.file, link)
    }
    const { linkBase } = this.served.main.release
    const base = linkBase && under(linkBase, path) !== undefined ? linkBase : ''
    // A relative link stays in its version when the page is copied into the next one.
    if (!path.startsWith('/') && link.page && this.indexes.length > 1)
      return relativePath(page.file, { ...link, target: './' })
    return hrefOf(base, this.served.routeOf(page) + (path.endsWith('/') ? '/' : ''))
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
    const fromRoots = [
      posix.join(this.folderHolding(from.file), path),
      files.named(posix.join('@site', path), writtenIn),
    ]
    return path.startsWith('/') ? fromRoots : [...beside, ...fromRoots]
  }

  private routesNamed({ path, from }: WrittenPath): string[] {
    const { linkBase } = this.served.main.release
    const { trailingSlash } = this.settings
    const withoutBase = (url: string): string =>
      posix.normalize(under(linkBase, url) || (url === linkBase ? '/' : url))
    if (path.startsWith('/')) return [withoutBase(path), posix.normalize(path)]
    const url = linkBase + this.served.routeOf(from) || '/'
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

  private isGenerated(beside: string[], routes: string[]): boolean {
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
    return [...beside, ...candidates].some(files.isGenerated)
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
