import { join } from 'node:path'
import { relativeFile } from '../../../base/files/paths.ts'
import { isUnder } from '../../../base/text/url.ts'
import type { LoadedRedirects } from '../../../formats/redirects/load.ts'
import { loadRedirects } from '../../../formats/redirects/load.ts'
import type { RedirectRule } from '../../../formats/redirects/rule.ts'
import type { Scope, TreeReading } from '../../../site/contract/platform.ts'
import type { Tree } from '../../../site/contract/tree.ts'
import type { Monorepo, ProductSection, ProductVersion, Release } from '../../../site/model/model.ts'
import { hostRule } from '../../../site/model/routes.ts'
import type { ProductEntry } from './catalog.ts'
import type { MonorepoFolders } from './product-release.ts'
import {
  addNavigation,
  folderOf,
  listProductRelease,
  sharedPartialFolders,
  treeAt,
} from './product-release.ts'

/** The products of one repository, of which only what is asked for is ever listed. */
export class ProductMonorepo implements Monorepo, MonorepoFolders {
  readonly redirects: RedirectRule[] = []
  readonly inputs: string[] = []
  private readonly sections = new Map<string, ProductSection>()
  private readonly versions = new Map<string, [ProductEntry, ProductVersion]>()
  private readonly releases = new Map<string, Release>()
  private readonly shared = new Map<string, string[]>()
  private readonly redirectFiles = new Map<string, LoadedRedirects & { file: string }>()

  constructor(
    readonly site: Tree,
    readonly root: string,
    readonly mount: string,
    private readonly products: ProductEntry[],
  ) {
    for (const product of products) {
      for (const section of product.sections)
        if (!this.sections.has(section.path)) this.sections.set(section.path, section)
      for (const version of product.versions) this.versions.set(version.id, [product, version])
    }
  }

  // These are properties, so that a copy of the host with other redirects has them too.
  readonly sectionAt = (path: string): ProductSection | undefined => {
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      const section = this.sections.get(path.slice(0, end))
      if (section) return section
    }
    return undefined
  }

  readonly holdsSlug = (slug: string): boolean =>
    this.products.some((product) => product.slug === slug && product.versions.length > 0)

  readonly release = (id: string): Release | undefined => {
    const known = this.releases.get(id)
    const named = known ? undefined : this.versions.get(id)
    if (named) this.releases.set(id, listProductRelease(...named, this))
    return known ?? this.releases.get(id)
  }

  readonly withNavigation = async (ids: string[]): Promise<Release[]> => {
    const releases = ids.flatMap((id) => this.release(id) ?? [])
    for (const release of releases.filter(({ sections }) => sections.length === 0))
      await addNavigation(release, this)
    return releases
  }

  readonly releaseHolding = (file: string): string | undefined => {
    const { root } = this.site.source
    const path = root === this.root ? file : relativeFile(this.root, join(root, file))
    const product = this.products.find(({ folder }) => folder === '.' || path.startsWith(`${folder}/`))
    return product?.versions.find(
      ({ label }) => label === '' || path.startsWith(`${product.folder}/${label}/`),
    )?.id
  }

  sharedIn(folder: string): string[] {
    const tree = treeAt(folder, this.site)
    const files = this.shared.get(folder) ?? tree.files('.').map((path) => tree.fileOf(path))
    this.shared.set(folder, files)
    return files
  }

  /** The site that is made of these releases, and of those that the scope adds. */
  async read(chosen: ProductVersion[], { pagesOnly, also = [] }: Scope): Promise<TreeReading | undefined> {
    const ids = new Set([
      ...chosen.toSorted((a, b) => Number(b.isLatest) - Number(a.isLatest)).map(({ id }) => id),
      ...also,
    ])
    const releases = [...ids].flatMap((id) => this.release(id) ?? [])
    if (!releases.some(({ pages }) => pages.length > 0)) return undefined
    if (pagesOnly) return { releases, monorepo: this }
    await this.loadRedirects()
    for (const release of await this.withNavigation([...ids])) {
      const { file, rules = [], findings = [] } = this.redirectFiles.get(release.id) ?? {}
      release.redirectsFile = file
      release.redirects = rules
      release.findings.push(...findings)
    }
    const products = this.products.filter((product) =>
      releases.some(({ edition }) => edition?.product === product),
    )
    this.inputs.push(...new Set(products.flatMap((product) => sharedPartialFolders(product, this.root))))
    return { releases, monorepo: this, redirects: this.exportedRedirects(releases) }
  }

  /** Only the latest version's file counts, and it applies to the whole host. */
  private async loadRedirects(): Promise<void> {
    for (const [product, version] of [...this.versions.values()].filter(([, { isLatest }]) => isLatest)) {
      const tree = treeAt(folderOf(product, version, this), this.site)
      if (!tree.has('redirects.jsonc')) continue
      const file = tree.fileOf('redirects.jsonc')
      const loaded = await loadRedirects(tree.sources, file)
      this.redirectFiles.set(version.id, { file, ...loaded })
      for (const rule of loaded.rules) this.redirects.push(rule)
      this.inputs.push(tree.sources.pathOf(file))
    }
  }

  /** The rules about these products' URLs, whichever file holds them, and those that let a URL name the latest version. */
  private exportedRedirects(releases: Release[]): RedirectRule[] {
    const products = new Set(releases.map(({ edition }) => edition?.product))
    const files = new Set(releases.map(({ redirectsFile }) => redirectsFile))
    const own = this.redirects.filter(
      ({ source, sourceAt }) =>
        isUnder(source, this.mount) &&
        (files.has(sourceAt.file) || products.has(this.sectionAt(source)?.product)),
    )
    const aliases = releases.flatMap(({ edition, sections, conventions }) => {
      if (!edition?.version.isLatest || edition.version.name === '') return []
      return edition.product.sections
        .filter(({ name }) => sections.some((section) => section.name === name))
        .map(({ path }) =>
          hostRule(`${path}/${edition.version.name}/:path*`, `${path}/:path*`, 307, conventions.pagesFolder),
        )
    })
    return [...own, ...aliases]
  }
}
