import { posix } from 'node:path'
import { hrefOf, under } from '../../base/text/url.ts'
import { sourceExtension } from '../../page/links/relative.ts'
import type { Page, Site } from '../../site/model/model.ts'

/** What a link names, redirects aside. With no `file`, it is a route at which the site has nothing. */
export interface Named {
  route: string
  file?: string
  page?: Page
  isMoved?: true
}

/** How the site's resolver would spell the link's page, before the move and after it. */
interface Usual {
  was: string | undefined
  now: string | undefined
}

/** Ways to write a link's path, from the closest to how it was written to the surest. */
export function spellings(
  path: string,
  { route, file, page }: Named,
  reader: (Page & { holder: string }) | undefined,
  site: Site,
  usual: Usual,
): string[] {
  const written = /\/index\.html$|\.html$|\/$/.exec(path)?.[0] ?? ''
  const ending =
    !page || route === '' ? '' : written.endsWith('.html') ? `${page.isIndex ? '/index' : ''}.html` : written
  const { linkBase } = site.latest
  const base = path.startsWith('/')
    ? [linkBase, site.basePath].find((each) => each && under(each, path) !== undefined)
    : linkBase
  const fromRoot = [
    ...shortenedAlike(path.slice(0, path.length - written.length), usual).map((each) => each + ending),
    hrefOf(base ?? '', route) + ending,
    hrefOf('', route) + ending,
    hrefOf(linkBase, route) + ending,
    ...(usual.now === undefined ? [] : [usual.now]),
  ]
  const namesSource = file !== undefined && (page ? sourceExtension.test(path) : true)
  if (!reader) {
    const isFilePath = namesSource && file.startsWith(`${path.split('/')[1]}/`)
    const withExtension =
      page && namesSource ? [hrefOf(base ?? '', route) + sourceExtension.exec(file)?.[0]] : []
    const asFile = namesSource ? [hrefOf('', `/${file}`)] : []
    return [...(isFilePath ? asFile : []), ...withExtension, ...fromRoot, ...asFile]
  }
  const way = (folder: string, to: string): string => {
    const relative = hrefOf('', posix.join(posix.relative(folder, posix.dirname(to)), posix.basename(to)))
    // With nothing before it, `db:migrate` would be read as a URL's scheme.
    return (path.startsWith('./') || /^[^/]*:/.test(relative)) && !relative.startsWith('../')
      ? `./${relative}`
      : relative
  }
  const slash = !page && path.endsWith('/') ? '/' : ''
  const asFile = namesSource
    ? [reader.file, reader.holder].map((from) => way(posix.dirname(from), file) + slash)
    : []
  const folders = [posix.dirname(reader.route || '/'), reader.route || '/']
  if (reader.isIndex && !/\.mdx$/i.test(reader.file)) folders.reverse()
  const asUrl = route === '' ? [] : folders.map((folder) => way(folder, route) + ending)
  const asUsual = usual.was === path && usual.now !== undefined ? [usual.now] : []
  return [
    ...asFile,
    ...asUsual,
    ...asUrl,
    ...(usual.now?.startsWith('/') === false ? [usual.now] : []),
    ...fromRoot,
  ]
}

/** The usual spelling, less the start that the writer left out of it, such as a product's name. */
function shortenedAlike(path: string, { was, now }: Usual): string[] {
  if (!was?.endsWith(path) || now === undefined) return []
  const start = was.slice(0, was.length - path.length)
  return now.startsWith(start) ? [now.slice(start.length), now] : [now]
}
