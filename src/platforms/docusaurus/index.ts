import { posix } from 'node:path'
import { withoutCode } from '../../formats/markdown/spans.ts'
import type { Platform } from '../../site/contract/platform.ts'
import { certainty } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { sitesWithin } from '../kit/documents.ts'

const filesSampled = 300
/** The site's folder is the one given, or a repository's `website`. */
const siteFolders = ['.', 'website']

/** The docs of a Docusaurus 3 site. Its config and sidebars are read as data, and never run. */
export const docusaurus: Platform = {
  name: 'docusaurus',
  detect: (tree) => (folderWithConfig(tree) ? certainty.sure : findSite(tree) ? certainty.likely : 0),
  // The docs folder itself may be given, and only its pages show what it is.
  coverage: (tree) => (hasSignedPages(tree, '.') ? tree.documents().length : 0),
  read: async (tree, scope) => (await import('./read.ts')).readDocusaurus(tree, findSite(tree) ?? '.', scope),
}

const folderWithConfig = (tree: Tree): string | undefined =>
  siteFolders.find((folder) => tree.scriptNamed(posix.join(folder, 'docusaurus.config')))

/** A config outranks a folder that only looks like a site's docs. */
function findSite(tree: Tree): string | undefined {
  return (
    folderWithConfig(tree) ??
    siteFolders.find((folder) => {
      const docs = posix.join(folder, 'docs')
      return (
        tree.has(docs) && (tree.scriptNamed(posix.join(folder, 'sidebars')) || hasSignedPages(tree, docs))
      )
    })
  )
}

function hasSignedPages(tree: Tree, folder: string): boolean {
  const paths = tree.files(folder)
  const isInner = folder === '.' && sitesWithin(tree).length > 0
  const importsTheme = (text: string): boolean =>
    /^import\s.*\sfrom\s+['"]@theme\//m.test(text.includes('@theme/') ? withoutCode(text) : '')
  return (
    !isInner &&
    (paths.some((path) => /(?:^|\/)_category_\.(?:json|ya?ml)$/.test(path)) ||
      paths
        .filter((path) => /\.mdx?$/i.test(path))
        .slice(0, filesSampled)
        .some((path) => importsTheme(tree.sources.glance(tree.fileOf(folder, path)) ?? '')))
  )
}
