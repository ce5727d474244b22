import { posix } from 'node:path'
import { SourceFile } from '../../base/files/sources.ts'
import type { Location } from '../../base/text/location.ts'
import { under } from '../../base/text/url.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { ConfigLink, FileReference } from '../../site/model/model.ts'
import { importedFile, markupOf } from '../kit/imports.ts'
import type { SidebarScope } from './categories.ts'
import { docAt, docFile } from './docs.ts'
import type { Version } from './release.ts'

const importedName =
  /(?:^import\s+(?:[\w$\s,{}*]+?\s*from\s*)?|\brequire\(\s*)['"](?:[^'"\n]*!)?(?<name>(?:\.\.?|@site)\/[^'"\n]+)(?=['"])/gm
const categoryId = /\bid['"]?\s*:\s*['"]?(?<name>[^\s'",}]+)/g
const paginationId = /^pagination_(?:next|prev):\s*['"]?(?<name>[^\s'"]+)/gm
const navbarId = /\bdocId\s*:\s*['"](?<name>[^'"\n]+)/g

/** The files that pages and partials import, or take with `require`. */
export function importReferences(tree: Tree, files: string[], siteFolder: string): FileReference[] {
  return files.flatMap((holder) =>
    namesIn(tree, holder, importedName).map(({ at, written }) => ({
      at,
      written,
      file: importedFile(written.replaceAll('\\_', '_'), holder, siteFolder),
      rewrite(file, from): string {
        if (written.startsWith('@site/')) return `@site/${posix.relative(siteFolder || '.', file)}`
        return posix.relative(posix.dirname(from), file).replace(/^(?!\.\.\/)/, './')
      },
    })),
  )
}

/** Where an instance's pages are named by id: in its sidebars, categories and front matter, and in the navbar. */
export function idReferences(
  { tree, instance, docs, named }: SidebarScope,
  configFile: string | undefined,
): FileReference[] {
  const folder = tree.fileOf(instance.folder) || '.'
  const pathOf = (file: string): string | undefined =>
    posix.relative(folder, file).startsWith('../') ? undefined : posix.relative(folder, file)
  const inText = tree.files(instance.folder).flatMap((path) => {
    const pattern = /(?:^|\/)_category_\./.test(path) ? categoryId : docFile.test(path) && paginationId
    return pattern ? namesIn(tree, tree.fileOf(instance.folder, path), pattern) : []
  })
  const inNavbar = configFile === undefined ? [] : namesIn(tree, configFile, navbarId)
  const ids = [...named.filter(({ kind }) => kind === 'id'), ...inText, ...inNavbar].flatMap(
    ({ at, written }) => {
      const was = docs.get(written)?.page.file
      const rewrite = (file: string): string | undefined => {
        const path = pathOf(file)
        return path && docAt(tree, instance, path, was).id
      }
      return was === undefined ? [] : [{ at, written, file: was, rewrite }]
    },
  )
  const folders = named
    .filter(({ kind, written }) => kind === 'folder' && posix.join(written, '.') !== '.')
    .map(({ at, written }) => ({ at, written, file: posix.join(folder, written, '.'), rewrite: pathOf }))
  return [...ids, ...folders]
}

/** Where the config names a version's pages by their URLs. */
export function routeReferences({ tree, listings }: Version, links: ConfigLink[]): FileReference[] {
  return listings.flatMap(({ instance, docs }) => {
    const byRoute = new Map(docs.map(({ page }) => [page.route, page.file]))
    return links.flatMap(({ target, at, inexact }) => {
      const [path = ''] = target.split(/\/?(?:[?#]|$)/, 1)
      const was = byRoute.get(path)
      // The config may leave out the first slash.
      const asWritten = (route: string): string => route.slice(inexact ? 1 : 0)
      const rewrite = (file: string): string | undefined => {
        const inside = under(tree.fileOf(instance.folder), file)?.slice(1)
        return inside && asWritten(docAt(tree, instance, inside, was).page.route)
      }
      return was === undefined ? [] : [{ at, written: asWritten(path), file: was, rewrite }]
    })
  })
}

/** Each pattern's match ends in its group `name`. */
function namesIn(tree: Tree, file: string, pattern: RegExp): Array<{ at: Location; written: string }> {
  const source = tree.sources.read(file)
  if (!(source instanceof SourceFile)) return []
  return [...(pattern === importedName ? markupOf(source) : source.text).matchAll(pattern)].flatMap(
    ({ 0: whole, index, groups: { name } = {} }) =>
      name === undefined ? [] : [{ at: source.locate(index + whole.length - name.length), written: name }],
  )
}
