import { join } from 'node:path'
import { addSections, emptyProduct, onlyVersion, sectionsWithNavigation } from '../products/catalog.ts'
import { ProductHost } from '../products/host.ts'
import type { Layout, TreeReading } from '../trees/layout.ts'
import { certainty, refuseUnknownVersions } from '../trees/layout.ts'
import type { Tree } from '../trees/tree.ts'

/** The `website/` of a Terraform repository from before the monorepo: `docs/<section>/`, `data/` and `img/`. */
export const terraform: Layout = {
  name: 'terraform',
  signs: (tree) => (findWebsite(tree) ? certainty.likely : 0),
  async read(tree, scope): Promise<TreeReading | undefined> {
    const found = findWebsite(tree)
    if (!found) return undefined
    refuseUnknownVersions(scope.versions, [])
    const product = emptyProduct('terraform', '.', 'terraform', 'docs')
    product.versions = [onlyVersion(product.name)]
    addSections(product, found.sections)
    const host = new ProductHost(tree, join(tree.source.root, found.folder), product.slug, [product])
    return host.read(product.versions, scope)
  },
}

function findWebsite(tree: Tree): { folder: string; sections: string[] } | undefined {
  return ['.', 'website']
    .map((folder) => ({ folder, sections: sectionsWithNavigation(tree, folder, 'docs') }))
    .find(({ sections }) => sections.length > 0)
}
