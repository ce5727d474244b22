import { posix } from 'node:path'
import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import { certainty, withoutHouseRules } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { routeOf, titleFromName } from '../../site/model/routes.ts'
import { sitesWithin } from '../kit/documents.ts'
import { addLinkedFiles } from '../kit/linked-files.ts'
import { WorkingTree } from '../kit/working-tree.ts'
import type { SidebarScope } from './categories.ts'
import { readConfig, scriptNamed } from './config.ts'
import { docFile, listDocs } from './docs.ts'
import { idReferences, importReferences } from './references.ts'
import { listRelease } from './release.ts'
import { readSidebars } from './sidebars.ts'
import { importedFile } from './surroundings.ts'

const filesSampled = 300

/** The docs of a Docusaurus 3 site. Its config and sidebars are read as data, and never run. */
export const docusaurus: Platform = {
  name: 'docusaurus',
  rules: { ...withoutHouseRules, 'unsafe-html': 'warning' },
  detect: (tree) => (findSite(tree) ? certainty.sure : 0),
  // The docs folder itself may be given, and only its pages show what it is.
  coverage: (tree) => (hasSignedPages(tree, '.') ? tree.documents().length : 0),

  async read(tree, { pagesOnly }): Promise<TreeReading | undefined> {
    const folder = findSite(tree) ?? '.'
    const config = await readConfig(
      tree,
      folder,
      ['docs', 'content/docs'].find((name) => tree.has(posix.join(folder, name))) ?? '.',
    )
    const release = await listRelease(tree, folder, config)
    if (release.pages.length === 0) return undefined
    const repository = new WorkingTree(tree)
    // Pages import examples and READMEs from anywhere in their repository.
    if (tree.source.version === '') tree.sources.widen(tree.sources.pathOf(repository.top))
    const { landings = new Map() } = release.platform
    const notes = [
      ...config.notes,
      ...tree.notesOn([...config.instances.map((each) => each.folder), ...config.staticFolders]),
    ]
    const scopes: SidebarScope[] = []
    for (const instance of pagesOnly ? [] : config.instances) {
      const docs = new Map((await listDocs(tree, instance)).map((doc) => [doc.id, doc]))
      const { section: name } = instance
      if (docs.size === 0) continue
      const scope = { tree, instance, docs, landings, notes, findings: release.findings, named: [] }
      scopes.push(scope)
      release.sections.push({
        name,
        title: titleFromName(posix.basename(name) || 'docs'),
        route: routeOf(name, tree.source.version, ''),
        ...(await readSidebars(scope)),
      })
    }
    const configFile = scriptNamed(tree, posix.join(folder, 'docusaurus.config'))
    release.conventions.references = () => [
      ...importReferences(
        tree,
        [...release.pages.map(({ file }) => file), ...release.partials],
        tree.fileOf(folder),
      ),
      ...scopes.flatMap((scope) => idReferences(scope, configFile && tree.fileOf(configFile))),
    ]
    if (!pagesOnly)
      addLinkedFiles(release, tree.sources, (path, from) => {
        const file = importedFile(path, from, tree.fileOf(folder))
        return !docFile.test(file) && repository.kindOf(file) === 'file' ? file : undefined
      })
    return { releases: [release], notes, title: config.title }
  },
}

/** The site's folder: the one given, or a repository's `website`. */
function findSite(tree: Tree): string | undefined {
  return ['.', 'website'].find((folder) => {
    const has = (name: string): boolean => scriptNamed(tree, posix.join(folder, name)) !== undefined
    const docs = posix.join(folder, 'docs')
    return has('docusaurus.config') || (tree.has(docs) && (has('sidebars') || hasSignedPages(tree, docs)))
  })
}

function hasSignedPages(tree: Tree, folder: string): boolean {
  const paths = tree.files(folder)
  const isInner = folder === '.' && sitesWithin(tree).length > 0
  const importsTheme = (path: string): boolean =>
    /^import\s.*\sfrom\s+['"]@theme\//m.test(
      tree.sources.text(tree.fileOf(folder, path))?.replace(/^```[\s\S]*?^```/gm, '') ?? '',
    )
  return (
    !isInner &&
    (paths.some((path) => /(?:^|\/)_category_\.(?:json|ya?ml)$/.test(path)) ||
      paths
        .filter((path) => docFile.test(path))
        .slice(0, filesSampled)
        .some(importsTheme))
  )
}
