import { join, resolve } from 'node:path'
import { UserError } from '../../../base/errors.ts'
import { relativeFile } from '../../../base/files/paths.ts'
import type { Platform, TreeReading } from '../../../site/contract/platform.ts'
import { certainty, refuseUnknownVersions } from '../../../site/contract/platform.ts'
import type { Tree } from '../../../site/contract/tree.ts'
import type { Product } from '../../../site/model/model.ts'
import { catalogFiles, readCatalog } from './catalog.ts'
import { ProductMonorepo } from './monorepo.ts'
import { treeAt } from './product-release.ts'

/** HashiCorp's docs monorepo, given its root, a product's folder or a version's folder. */
export const unified: Platform = {
  name: 'unified',
  detect: (tree) => (findRoot(tree) ? certainty.sure : 0),
  async read(tree, scope): Promise<TreeReading | undefined> {
    const found = findRoot(tree)
    if (!found) return undefined
    const { root, configFile, productName, versionFolder } = found
    tree.sources.widen(root.source.root)
    const products = readCatalog(root, configFile)
    const own = products.filter(({ name }) => productName === undefined || name === productName)
    const [first] = own
    if (!first)
      throw new UserError(
        `${root.fileOf(configFile)} names no product${productName ? ` ${productName}` : ''}`,
      )

    const findings = own
      .flatMap((product) => product.findings)
      .filter(
        ({ target }) => versionFolder === undefined || target === versionFolder || target === productName,
      )
    const versions = own
      .flatMap((product) => product.versions)
      .filter(({ label }) => versionFolder === undefined || label === versionFolder)
    const [refusal] = versions.length === 0 ? findings : []
    if (refusal)
      throw new UserError(`${refusal.at.file}:${refusal.at.line}: ${refusal.message}; ${refusal.suggestion}`)
    refuseUnknownVersions(
      scope.versions,
      versions.flatMap(({ name, label }) => (name ? [name, label] : [])),
    )
    const wanted = scope.versions ?? ['latest']
    const chosen = versions.filter(
      ({ name, label, isLatest }) =>
        versionFolder !== undefined ||
        [name, label, 'all', isLatest && 'latest'].some((word) => word && wanted.includes(word)),
    )

    const monorepo = new ProductMonorepo(
      tree,
      root.source.root,
      productName === undefined ? '' : first.slug,
      products,
    )
    monorepo.inputs.push(join(root.source.root, configFile))
    const reading = await monorepo.read(chosen, scope)
    reading?.releases[0]?.findings.push(...findings)
    const strangers = productName === undefined ? unnamedFolders(root, products) : []
    const notes =
      strangers.length > 0
        ? [`${configFile} does not name ${strangers.join(', ')}, so nothing there is read.`]
        : []
    return reading && { ...reading, notes, title: productName && first.title }
  },
}

interface Place {
  root: Tree
  configFile: string
  productName: string | undefined
  versionFolder: string | undefined
}

/** The site's folder is the root, `content`, `content/<product>` or `content/<product>/<version>`. */
function findRoot(tree: Tree): Place | undefined {
  for (const way of ['.', '..', '../..', '../../..']) {
    const root = treeAt(resolve(tree.source.root, way), tree)
    const configFile = catalogFiles.find((name) => root.has(name))
    if (configFile === undefined || !root.has('content')) continue
    const [top, productName, versionFolder] = relativeFile(root.source.root, tree.source.root).split('/')
    return top === '' || top === 'content' ? { root, configFile, productName, versionFolder } : undefined
  }
  return undefined
}

function unnamedFolders(root: Tree, products: Product[]): string[] {
  return root
    .names('content')
    .filter((name) => name !== 'global' && !products.some((product) => product.name === name))
    .map((name) => `content/${name}`)
    .filter((folder) => root.names(folder).length > 0)
}
