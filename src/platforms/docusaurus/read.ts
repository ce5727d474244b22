import { posix } from 'node:path'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { routeOf, titleFromName } from '../../site/model/routes.ts'
import { dialectOf } from '../kit/dialect.ts'
import { importedFile } from '../kit/imports.ts'
import { addLinkedFiles } from '../kit/linked-files.ts'
import type { PageFolder } from '../kit/release.ts'
import { listRelease } from '../kit/release.ts'
import { WorkingTree } from '../kit/working-tree.ts'
import type { SidebarScope } from './categories.ts'
import type { DocsInstance } from './config.ts'
import { readConfig } from './config.ts'
import { docusaurusFlavour } from './dialect.ts'
import type { Doc } from './docs.ts'
import { docAt, docFile, listDocs, partialPath } from './docs.ts'
import { docusaurusLinks } from './links.ts'
import { idReferences, importReferences } from './references.ts'
import { readSidebars } from './sidebars.ts'
import { globalComponents, importsAndIncludes, suppliedRoutes } from './surroundings.ts'

/** Reads the site whose config lies in `folder`. */
export async function readDocusaurus(
  tree: Tree,
  folder: string,
  { pagesOnly }: Scope,
): Promise<TreeReading | undefined> {
  const config = readConfig(
    tree,
    folder,
    ['docs', 'content/docs'].find((name) => tree.has(posix.join(folder, name))) ?? '.',
  )
  const { instances, staticFolders, trailingSlash } = config
  const siteFolder = tree.fileOf(folder)
  const docs = await Promise.all(instances.map((instance) => listDocs(tree, instance)))
  const sectionFolders = new Map(instances.map((each) => [each.section, tree.fileOf(each.folder) || '.']))
  const landings = new Map<string, string>()
  const shared = posix.join(folder, 'content/partials')
  const release = listRelease(tree, {
    dialect: dialectOf(
      docusaurusFlavour({
        math: config.hasMath,
        globalComponents: globalComponents(tree, folder),
        links: (index) => docusaurusLinks(index, { siteFolder, sectionFolders, trailingSlash, landings }),
      }),
    ),
    folders: instances.map((instance, index) => pageFolderOf(tree, instance, docs[index] ?? [])),
    // A config may name any folder as static, so only the usual one may hold what git ignores.
    publicFolders: staticFolders.map((name) => ({
      folder: name,
      route: '',
      takesGenerated: posix.basename(name) === 'static' ? undefined : false,
    })),
    linkBase: config.baseUrl,
    partials: tree.files(shared).map((path) => tree.fileOf(shared, path)),
    includes: importsAndIncludes(tree, folder),
    externalRoutes: suppliedRoutes(tree, folder, config),
    conventions: instances.length === 1 ? {} : { pagesFolder: siteFolder || '.' },
  })
  if (release.pages.length === 0) return undefined
  const repository = new WorkingTree(tree)
  // Pages import examples and READMEs from anywhere in their repository.
  if (tree.source.version === '') tree.sources.widen(tree.sources.pathOf(repository.top))
  const notes = [
    ...config.notes,
    ...tree.notesOn([...instances.map((each) => each.folder), ...staticFolders]),
  ]
  const reading = { releases: [release], notes, title: config.title }
  if (pagesOnly) return reading

  const scopes = instances.flatMap((instance, index): SidebarScope[] => {
    const byId = new Map(docs[index]?.map((doc) => [doc.id, doc]))
    return byId.size === 0
      ? []
      : [{ tree, instance, docs: byId, landings, notes, findings: release.findings, named: [] }]
  })
  release.sections = scopes.map((scope) => {
    const { section: name } = scope.instance
    const title = titleFromName(posix.basename(name) || 'docs')
    return { name, title, route: routeOf(name, tree.source.version, ''), ...readSidebars(scope) }
  })
  release.conventions.references = () => [
    ...importReferences(tree, [...release.pages.map(({ file }) => file), ...release.partials], siteFolder),
    ...scopes.flatMap((scope) => idReferences(scope, config.file)),
  ]
  addLinkedFiles(release, tree.sources, (path, from) => {
    const file = importedFile(path, from, siteFolder)
    return !docFile.test(file) && repository.kindOf(file) === 'file' ? file : undefined
  })
  return reading
}

function pageFolderOf(tree: Tree, instance: DocsInstance, docs: Doc[]): PageFolder {
  const published = new Map(docs.filter(({ isDraft }) => !isDraft).map(({ path, page }) => [path, page]))
  const isPartial = (path: string): boolean => docFile.test(path) && partialPath.test(path)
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
