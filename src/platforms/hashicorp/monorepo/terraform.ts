import { join } from 'node:path'
import type { Platform, TreeReading } from '../../../site/contract/platform.ts'
import { certainty, refuseUnknownVersions } from '../../../site/contract/platform.ts'
import type { Tree } from '../../../site/contract/tree.ts'
import { addSections, emptyProduct, onlyVersion, sectionsWithNavigation } from './catalog.ts'
import { ProductMonorepo } from './monorepo.ts'

/** The `website/` of a Terraform repository from before the monorepo: `docs/<section>/`, `data/` and `img/`. */
export const terraform: Platform = {
  name: 'terraform',
  detect: (tree) => (findWebsite(tree) ? certainty.likely : 0),
  async read(tree, scope): Promise<TreeReading | undefined> {
    const found = findWebsite(tree)
    if (!found) return undefined
    refuseUnknownVersions(scope.versions, [])
    const product = emptyProduct('terraform', '.', 'terraform', 'docs')
    product.versions = [onlyVersion(product.name)]
    addSections(product, found.sections)
    const monorepo = new ProductMonorepo(tree, join(tree.source.root, found.folder), product.slug, [product])
    return monorepo.read(product.versions, scope)
  },
}

function findWebsite(tree: Tree): { folder: string; sections: string[] } | undefined {
  return ['.', 'website']
    .map((folder) => ({ folder, sections: sectionsWithNavigation(tree, folder, 'docs') }))
    .find(({ sections }) => sections.length > 0)
}
