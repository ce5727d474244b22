import { posix } from 'node:path'
import { redirectsFileNames } from '../../formats/redirects/load.ts'
import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import { plainMarkdownRules } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import type { Page, Release } from '../../site/model/model.ts'
import type { SectionedTree } from '../hashicorp/sectioned.ts'
import { listSectioned, pageAt, sectionsIn } from '../hashicorp/sectioned.ts'
import { loadSections } from '../hashicorp/sections.ts'
import { ownFiles, sitesWithin, usesOurSyntax } from '../kit/documents.ts'
import { noIncludes } from '../kit/includes.ts'
import { addLinkedFiles } from '../kit/linked-files.ts'
import { WorkingTree } from '../kit/working-tree.ts'
import { githubDialect } from './dialect.ts'

const markdown = /\.(?:md|markdown)$/i
const readme = /(?:^|\/)readme\.(?:md|markdown)$/i
const form: SectionedTree = { ...sectionsIn('.'), bare: true }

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
    const bareRelease = listSectioned(tree, form)
    const release: Release = {
      ...bareRelease,
      dialect: githubDialect,
      platform: { repository, hasMath: true },
      pages: paths.map((path) => pageOf(tree, path, indexes.has(path))),
      partials: [],
      includes: noIncludes,
      assets: new Map([...bareRelease.assets].filter(([, file]) => !repository.isLeftOut(file))),
      conventions: {
        ...bareRelease.conventions,
        pageAt: (file) =>
          markdown.test(file) ? pageOf(tree, file, indexesAmong([...paths, file]).has(file)) : undefined,
        navNames: () => [],
        newRedirectsFile: undefined,
      },
    }
    if (scope.pagesOnly) return { releases: [release] }
    addLinkedFiles(release, tree.sources, (path, from) => {
      const file = posix.join(path.startsWith('/') ? repository.top : posix.dirname(from), path)
      const needsCopy =
        repository.kindOf(file) === 'file' && (mediaFile.test(file) || !repository.webUrlOf(file))
      return needsCopy ? file : undefined
    })
    const { sections } = await loadSections(release.pages, tree, { ...form, navNames: () => [] })
    const notes = sites.map(
      (site) => `${site} is a site of its own, so its pages are not read as part of the repository.`,
    )
    return { releases: [{ ...release, sections }], notes }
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
      if (!byFolder.has(folder)) byFolder.set(folder, path)
    }
  }
  return new Set(byFolder.values())
}

function pageOf(tree: Tree, path: string, isIndex: boolean): Page {
  const name = isIndex
    ? posix.join(posix.dirname(path).replace(/^\.github$/, '.'), 'index')
    : path.replace(markdown, '')
  return pageAt(name.replace(/^\./, '').normalize(), tree.fileOf(path), tree.source.version, form)
}
