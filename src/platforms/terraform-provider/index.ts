import { basename, dirname, posix } from 'node:path'
import { plural } from '../../base/terminal.ts'
import type { Platform, TreeReading } from '../../site/contract/platform.ts'
import { certainty, plainMarkdownRules } from '../../site/contract/platform.ts'
import { markdownFile, type Tree } from '../../site/contract/tree.ts'
import type { Page, Release } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { dialectOf } from '../kit/dialect.ts'
import type { Place } from '../kit/release.ts'
import { listRelease, pageAt } from '../kit/release.ts'
import { registryFlavour } from './dialect.ts'
import { generatedAdvice } from './generated.ts'
import { slugOfDoc } from './kinds.ts'
import { providerNames, typeNameOf } from './provider-names.ts'
import { registrySidebar } from './sidebar.ts'

const section = 'docs'

/** A Terraform provider's docs, as the Registry publishes them. */
export const provider: Platform = {
  name: 'provider',
  rules: plainMarkdownRules,
  detect(tree): number {
    const docs = findDocs(tree)
    return docs && providerNames(tree, docs.top, docs.pages) ? certainty.sure : 0
  },

  async read(tree, { pagesOnly }): Promise<TreeReading | undefined> {
    const docs = findDocs(tree, true)
    if (!docs) return undefined
    const { folder, top, pages } = docs
    const { prefix = '', all = [] } = providerNames(tree, top, pages) ?? {}
    const nav = pagesOnly ? [] : registrySidebar(pages, prefix, tree.sources)
    const route = routeOf(section, tree.source.version, '')
    const release: Release = listRelease(tree, {
      dialect: dialectOf(registryFlavour(all.map((name) => `/docs/providers/${name}`))),
      folders: [{ folder, place: placeOf, route: `/${section}` }],
      sections: [{ name: section, title: 'Docs', route, nav, navFile: undefined, navComplete: true }],
      conventions: {
        generatedAdvice(file): string | undefined {
          const page = release.conventions.pageAt(file)
          return page && generatedAdvice(page, top, tree.sources)
        },
        blockTypeOf(page): string | undefined {
          const block = blockKinds[posix.dirname(page.slug)]
          return block && `${block} ${typeNameOf(page, prefix)}`
        },
      },
    })
    return {
      releases: [release],
      title: prefix ? `${prefix} provider` : undefined,
      notes: [...unpublishedNotes(tree, folder), ...otherFolderNotes(tree, folder)],
    }
  },
}

const blockKinds: Record<string, string | undefined> = {
  resources: 'resource',
  'data-sources': 'data',
  'ephemeral-resources': 'ephemeral',
}

/** The docs folder, with an index and a kind other than guides unless `anyPages` will do. */
function findDocs(tree: Tree, anyPages = false): { folder: string; top: string; pages: Page[] } | undefined {
  const found = ['docs', 'website/docs', '.'].flatMap((folder) => {
    const names = tree.names(folder)
    const isWhole =
      names.some((name) => slugOfDoc(name) === '') &&
      names.some((name) => name !== 'guides' && slugOfDoc(`${name}/a.md`))
    const pages =
      isWhole || anyPages ? tree.files(folder).flatMap((path) => pageOf(tree, folder, path) ?? []) : []
    return pages.length > 0 ? [{ folder, top: topOf(tree, folder), pages }] : []
  })
  return found.sort((a, b) => b.pages.length - a.pages.length)[0]
}

function topOf({ source: { root, filePrefix } }: Tree, folder: string): string {
  const isInWebsite =
    basename(folder === '.' ? dirname(root) : root) === 'website' && folder !== 'website/docs'
  return posix.join(filePrefix, folder === '.' ? '..' : '.', isInWebsite ? '..' : '.')
}

function placeOf(path: string): Place | undefined {
  const slug = slugOfDoc(path)
  return slug === undefined ? undefined : { section, slug, isIndex: slug === '' }
}

function pageOf(tree: Tree, folder: string, path: string): Page | undefined {
  const place = placeOf(path)
  return place && pageAt(tree, tree.fileOf(folder, path), place)
}

function unpublishedNotes(tree: Tree, folder: string): string[] {
  const others = tree.files(folder).filter((path) => markdownFile.test(path) && slugOfDoc(path) === undefined)
  return others.length === 0
    ? []
    : [
        `${plural(others.length, 'Markdown file')} outside the Registry's folders will not be read, such as ${tree.fileOf(folder, others[0] ?? '')}.`,
      ]
}

function otherFolderNotes(tree: Tree, read: string): string[] {
  return ['docs', 'website/docs']
    .filter(
      (folder) =>
        read !== '.' && folder !== read && tree.files(folder).some((path) => slugOfDoc(path) !== undefined),
    )
    .map(
      (folder) =>
        `${folder}/ holds pages too, and is not read. The Registry takes only one of ${read}/ and ${folder}/.`,
    )
}
