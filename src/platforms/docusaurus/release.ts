import { posix } from 'node:path'
import type { WalkOptions } from '../../base/files/walk.ts'
import { emptyRelease, mediaFile, type Tree } from '../../site/contract/tree.ts'
import type { Release } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import type { DocsInstance, DocusaurusConfig } from './config.ts'
import { docusaurusDialect } from './dialect.ts'
import type { Doc } from './docs.ts'
import { docAt, docFile, listDocs, partialPath } from './docs.ts'
import { globalComponents, importsAndIncludes, suppliedRoutes } from './surroundings.ts'

/** A config may name any folder as static, so only the usual one may hold what git ignores. */
const staticOptions = (folder: string): WalkOptions => ({
  isPublic: true,
  takesGenerated: posix.basename(folder) === 'static' ? undefined : false,
})

/** The release without its navigation. */
export async function listRelease(tree: Tree, folder: string, config: DocusaurusConfig): Promise<Release> {
  const { instances, trailingSlash, hasMath } = config
  const folderOf = (instance: DocsInstance): string => tree.fileOf(instance.folder) || '.'
  const instanceOf = (file: string): DocsInstance | undefined =>
    instances.find((instance) => !posix.relative(folderOf(instance), file).startsWith('../'))
  const docOf = (file: string): Doc | undefined => {
    const instance = instanceOf(file)
    const path = instance ? posix.relative(folderOf(instance), file) : ''
    return instance && docFile.test(path) && !partialPath.test(path) ? docAt(tree, instance, path) : undefined
  }
  const assetAt = (file: string): string => {
    const instance = instanceOf(file) ?? (instances[0] as DocsInstance)
    return routeOf(instance.section, '', posix.relative(folderOf(instance), file))
  }
  const files = instances.flatMap((instance) =>
    tree.files(instance.folder).map((path) => tree.fileOf(instance.folder, path)),
  )
  const shared = posix.join(folder, 'content/partials')
  const docs = (await Promise.all(instances.map((instance) => listDocs(tree, instance)))).flat()
  return {
    ...emptyRelease(tree.source),
    dialect: docusaurusDialect,
    linkBase: config.baseUrl,
    pages: docs.filter(({ isDraft }) => !isDraft).map(({ page }) => page),
    partials: [
      ...files.filter((file) => docFile.test(file) && !docOf(file)),
      ...tree.files(shared).map((path) => tree.fileOf(shared, path)),
    ],
    includes: importsAndIncludes(tree, folder),
    externalRoutes: suppliedRoutes(tree, folder, config),
    assets: new Map([
      ...files
        .filter((file) => mediaFile.test(file))
        .map((file) => [assetAt(file).normalize(), file] as const),
      ...config.staticFolders.flatMap((name) =>
        tree
          .files(name, staticOptions(name))
          .map((path) => [`/${path.normalize()}`, tree.fileOf(name, path)] as const),
      ),
    ]),
    platform: {
      siteFolder: tree.fileOf(folder),
      sectionFolders: new Map(instances.map((instance) => [instance.section, folderOf(instance)])),
      landings: new Map(),
      globalComponents: globalComponents(tree, folder),
      trailingSlash,
      hasMath,
    },
    conventions: {
      pagesFolder:
        instances.length === 1 ? folderOf(instances[0] as DocsInstance) : tree.fileOf(folder) || '.',
      pageAt: (file) => docOf(file)?.page,

      assetAt,
      navNames: () => [],
      navByCategory: false,
      newRedirectsFile: undefined,
    },
  }
}
