import { posix } from 'node:path'
import { startOf } from '../../base/text/location.ts'
import type { Dialect } from '../../page/dialect.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Release, Section } from '../../site/model/model.ts'
import { routeOf, titleFromName } from '../../site/model/routes.ts'
import type { PageFolder } from '../kit/release.ts'
import { listRelease } from '../kit/release.ts'
import type { SidebarScope } from './categories.ts'
import { docNode } from './categories.ts'
import type { DocusaurusConfig } from './config.ts'
import type { Doc } from './docs.ts'
import { docAt, docFile, listDocs, partialPath } from './docs.ts'
import { readSidebars } from './sidebars.ts'
import type { SiteFiles } from './site-files.ts'
import type { Instance } from './versions.ts'

/** The pages that share a version in their URLs, whichever plugins they belong to. */
export interface Version {
  tree: Tree
  release: Release
  listings: Array<{ instance: Instance; docs: Doc[] }>
}

export async function listVersion(
  whole: Tree,
  instances: Instance[],
  { config, files, dialect }: { config: DocusaurusConfig; files: SiteFiles; dialect: Dialect },
): Promise<Version> {
  const { name, version = '', label = '' } = instances[0] ?? {}
  const tree = whole.asRelease(version || whole.source.version, label || whole.source.label)
  const listings = await Promise.all(
    instances.map(async (instance) => ({ instance, docs: await listDocs(tree, instance) })),
  )
  const shared = posix.join(config.folder, 'content/partials')
  const isOneFolder =
    listings.filter(({ instance, docs }) => instance.kind === 'docs' && docs.length > 0).length === 1
  const release = listRelease(tree, {
    dialect,
    isUnreleased: version !== '' && name === 'current',
    folders: listings.map(({ instance, docs }) => pageFolderOf(tree, instance, docs)),
    // A config may name any folder as static, so only the usual one may hold what git ignores.
    publicFolders: (version ? [] : config.staticFolders).map((folder) => ({
      folder,
      route: '',
      takesGenerated: posix.basename(folder) === 'static' ? undefined : false,
    })),
    linkBase: config.baseUrl,
    partials: tree.files(shared).map((path) => tree.fileOf(shared, path)),
    includes: files.includes(),
    conventions: {
      isGenerated: files.isGenerated,
      ...(isOneFolder ? {} : { pagesFolder: files.top || '.' }),
    },
  })
  return { tree, release, listings }
}

function pageFolderOf(tree: Tree, instance: Instance, docs: Doc[]): PageFolder {
  const published = new Map(docs.filter(({ isDraft }) => !isDraft).map(({ path, page }) => [path, page]))
  const isPartial = (path: string): boolean =>
    docFile.test(path) && partialPath.test(path) && !published.has(path)
  return {
    folder: instance.folder,
    route: routeOf(instance.section, '', ''),
    paths: tree
      .files(instance.folder)
      .filter((path) => !docFile.test(path) || published.has(path) || isPartial(path)),
    place: (path) =>
      docFile.test(path) ? (published.get(path) ?? docAt(tree, instance, path).page) : undefined,
    isPartial,
  }
}

/** Gives a version its sections. Returns what was learnt of each docs plugin's sidebars. */
export function readNavigation(
  { tree, release, listings }: Version,
  shared: Pick<SidebarScope, 'landings' | 'open' | 'isGenerated' | 'notes'>,
): SidebarScope[] {
  const scopes: SidebarScope[] = []
  for (const { instance, docs } of listings.filter((each) => each.docs.length > 0)) {
    const { kind, section: name } = instance
    const scope = {
      ...shared,
      tree,
      instance,
      docs: byId(docs, release),
      findings: release.findings,
      named: [],
    }
    if (kind === 'docs') scopes.push(scope)
    const navigation = kind === 'docs' ? readSidebars(scope) : listOf(docs)
    const same = release.sections.find((section) => section.name === name)
    // Docusaurus shows a loose page in no sidebar.
    if (same) same.nav.push(...(kind === 'docs' ? navigation.nav : []))
    else {
      const title = titleFromName(posix.basename(instance.plainSection) || kind)
      release.sections.push({ name, title, route: routeOf(name, release.version, ''), ...navigation })
    }
  }
  return scopes
}

/** Posts, the newest first, or loose pages. */
function listOf(docs: Doc[]): Pick<Section, 'nav' | 'navFile' | 'navComplete'> {
  const listed = docs.filter(({ isDraft }) => !isDraft).sort((a, b) => (a.position ?? 0) - (b.position ?? 0))
  return { nav: listed.map((doc) => docNode(doc)), navFile: undefined, navComplete: true }
}

/** Two pages with one URL have a finding of their own. */
function byId(docs: Doc[], { findings }: Release): Map<string, Doc> {
  const known = new Map<string, Doc>()
  for (const doc of docs) {
    const { id, page, isDraft } = doc
    const first = known.get(id)
    if (!first || first.isDraft) known.set(id, doc)
    else if (!isDraft && first.page.route !== page.route)
      findings.push({
        rule: 'nav-invalid',
        at: startOf(page.file),
        target: id,
        message: `${first.page.file} has the id "${id}" too, which Docusaurus refuses`,
        suggestion: 'rename one of the files, or give it another id in its front matter',
      })
  }
  return known
}
