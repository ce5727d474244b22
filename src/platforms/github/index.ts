import { posix } from 'node:path'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import { plainMarkdownRules } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import { dialectOf } from '../kit/dialect.ts'
import { ownFiles, sitesWithin, usesOurSyntax } from '../kit/documents.ts'
import { addLinkedFiles } from '../kit/linked-files.ts'
import type { Place } from '../kit/release.ts'
import { listRelease, placeInSections, sectionsOf } from '../kit/release.ts'
import { WorkingTree } from '../kit/working-tree.ts'
import { githubFlavour } from './dialect.ts'

const markdown = /\.(?:md|markdown)$/i
const readme = /(?:^|\/)readme\.(?:md|markdown)$/i

/** The plain Markdown of a repository, as GitHub shows it. */
export const github: Platform = {
  name: 'github',
  rules: plainMarkdownRules,
  coverage: (tree) => (isPlainRepository(tree) ? Math.max(tree.documents().length, 1) / 2 : 0),

  async read(tree, scope): Promise<TreeReading | undefined> {
    const repository = new WorkingTree(tree)
    const sites = sitesWithin(tree)
    const paths = ownFiles(tree, repository, markdown).filter(
      (path) => !sites.some((site) => path.startsWith(site)),
    )
    if (paths.length === 0) return undefined
    const indexes = indexesAmong(paths)
    const known = new Set(paths)
    const place = (path: string): Place | undefined => {
      if (!markdown.test(path)) return undefined
      const isIndex = (known.has(path) ? indexes : indexesAmong([...paths, path])).has(path)
      const name = isIndex
        ? posix.join(posix.dirname(path).replace(/^\.github$/, '.'), 'index')
        : path.replace(markdown, '')
      return placeInSections(name.replace(/^\./, ''), tree.source.version !== '')
    }
    const media = tree.files('.').filter((path) => mediaFile.test(path))
    const release = listRelease(tree, {
      dialect: dialectOf(githubFlavour(repository)),
      folders: [{ folder: '.', paths: [...paths, ...media], place, route: '' }],
    })
    for (const path of tree.files('public', { isPublic: true })) {
      release.assets.delete(`/public/${path.normalize()}`)
      release.assets.set(`/${path.normalize()}`, tree.fileOf('public', path))
    }
    for (const [path, file] of release.assets) if (repository.isLeftOut(file)) release.assets.delete(path)
    if (scope.pagesOnly) return { releases: [release] }
    addLinkedFiles(release, tree.sources, (path, from) => {
      const file = posix.join(path.startsWith('/') ? repository.top : posix.dirname(from), path)
      const needsCopy =
        repository.kindOf(file) === 'file' && (mediaFile.test(file) || !repository.webUrlOf(file))
      return needsCopy ? file : undefined
    })
    release.sections = sectionsOf(release.pages, tree)
    const notes = sites.map(
      (site) => `${site} is a site of its own, so its pages are not read as part of the repository.`,
    )
    return { releases: [release], notes }
  },
}

function isPlainRepository(tree: Tree): boolean {
  if (!['.', '.github', 'docs'].some((folder) => tree.names(folder).some((name) => readme.test(name))))
    return false
  if (['partials', ...redirectsFileNames].some((name) => tree.has(name))) return false
  const sites = sitesWithin(tree)
  const paths = ownFiles(tree, new WorkingTree(tree), /\.(?:mdx?|markdown)$/i).filter(
    (path) => !sites.some((site) => path.startsWith(site)),
  )
  return !paths.some(
    (path) => !markdown.test(path) || usesOurSyntax(tree.sources.text(tree.fileOf(path)) ?? ''),
  )
}

/** The file that each folder shows: its index, or else its README. One in `.github/` stands for the top folder. */
function indexesAmong(paths: string[]): Set<string> {
  const byFolder = new Map<string, string>()
  for (const kind of [/(?:^|\/)index\.\w+$/i, /^\.github\/readme\./i, readme]) {
    for (const path of paths.filter((each) => kind.test(each))) {
      const folder = posix.dirname(path).replace(/^\.github$/, '.')
      // `notes.md` has the URL that `notes/README.md` would take.
      const isTaken = readme.test(path) && paths.includes(`${folder}.md`)
      if (!byFolder.has(folder) && !isTaken) byFolder.set(folder, path)
    }
  }
  return new Set(byFolder.values())
}
