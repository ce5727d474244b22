import { posix } from 'node:path'
import { hrefOf, splitUrl, under } from '../../base/text/url.ts'
import { plainRouteOf } from '../../site/model/lookup.ts'
import type { Found, LinkForms } from '../kit/links.ts'
import { foundPage, type ReleaseIndex, relativePath } from '../kit/links.ts'
import { folderAliases } from './kinds.ts'

const pageEnding = /(?:\.html)?(?:\.(?:md|markdown))?\/*$/i

/** On the Registry a link is a URL, which may keep a source file's ending, or start with a path of the old site. */
export function providerLinks(index: ReleaseIndex, formerPaths: string[]): LinkForms {
  const { release, byRoute } = index
  const formerPathOf = (path: string): string | undefined =>
    formerPaths.find((each) => under(each, path) !== undefined)

  const routeNamed = (path: string): string =>
    path
      .replace(pageEnding, '')
      .replace(/^\/docs\/index$/, '/docs')
      .replace(/(?<=^\/docs\/)[^/]+/, (folder) =>
        Object.hasOwn(folderAliases, folder) ? (folderAliases[folder] as string) : folder,
      )

  function firstOf(paths: string[]): Found {
    const found = paths.map((path) => foundPage(byRoute.get(routeNamed(path))))
    return found.find(Boolean) ?? { destination: { kind: 'missing', route: routeNamed(paths.at(-1) ?? '') } }
  }

  return {
    find({ path, from }): Found {
      if (!path.startsWith('/')) {
        const route = plainRouteOf(from)
        // From the index, `resources/a` works on GitHub and `docs/resources/a` on the Registry.
        const folders = from.isIndex
          ? path.startsWith('docs/')
            ? ['/docs', '/']
            : ['/', '/docs']
          : [posix.dirname(route)]
        return firstOf(folders.map((folder) => posix.join(folder, path)))
      }
      const former = formerPathOf(path)
      if (former) return firstOf([`/docs${path.slice(former.length)}`])
      const route = routeNamed(path)
      const [, first, kind, name] = route.split('/')
      // The Registry reads this from its own root, where the provider's docs are not.
      const isOwn =
        first === 'docs' &&
        name !== undefined &&
        (byRoute.has(route) || /^(?:resources|data-sources)$/.test(kind ?? ''))
      if (isOwn) return { destination: { kind: 'missing', route } }
      return index.outside(
        path,
        path
          .split('/')
          .slice(0, first === 'docs' ? (kind === 'providers' ? 4 : 3) : 2)
          .join('/'),
      )
    },

    formatLink(page, link): string {
      const { path } = splitUrl(link.target)
      const ending = pageEnding.exec(path)?.[0].replace(/\/+$/, '') ?? ''
      const former = formerPathOf(path)
      if (!former && /\.(?:md|markdown)$/i.test(ending)) return relativePath(page.file, link)
      const onDisk = posix.relative(release.conventions.pagesFolder, page.file).replace(pageEnding, '')
      const slug = ending || former ? onDisk : page.slug || 'index'
      if (former) return hrefOf(former, `/${slug}${ending}`)
      if (link.page?.isIndex)
        return hrefOf(
          '',
          (/^(?:\.\/)?docs\//.test(path) || path.startsWith('/') ? 'docs/' : '') + slug + ending,
        )
      const isBeside = link.page && posix.dirname(link.page.slug) === posix.dirname(page.slug)
      return hrefOf('', (isBeside ? posix.basename(slug) : `../${slug}`) + ending)
    },
  }
}
