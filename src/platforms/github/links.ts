import { posix, resolve } from 'node:path'
import { relativeFile } from '../../base/files/paths.ts'
import { decodeUrlPart, hrefOf, splitUrl } from '../../base/text/url.ts'
import { suggestPath } from '../../page/links/suggest.ts'
import { plainRouteOf } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import type { Found, LinkForms } from '../kit/links.ts'
import { foundPage, type ReleaseIndex, relativePath } from '../kit/links.ts'
import type { WorkingTree } from '../kit/working-tree.ts'

const markdown = /\.(?:md|markdown)$/i

/** On GitHub a link names any file or folder, from the page's folder or from the repository's top. */
export function githubLinks(index: ReleaseIndex, repository: WorkingTree): LinkForms {
  const { site, release, byFile } = index
  const unpublished = new Map<string, Page>()
  const fileNamed = (path: string, from: string): string =>
    relativeFile(
      site.root,
      resolve(site.root, path.startsWith('/') ? repository.top : posix.dirname(from), `./${path}`),
    ) || '.'

  const readmeIn = (folder: string): string | undefined => {
    const name = repository.namesIn(folder).find((each) => /^readme\.(?:md|markdown)$/i.test(each))
    return name && posix.join(folder, name)
  }

  /** Where the export can lead for a folder: its index, or that of the nearest folder above it. */
  function nearestRoute(folder: string): string {
    const route = folder.startsWith('.') ? '' : `/${folder}`
    return route === '' || index.byRoute.has(route) ? route : nearestRoute(posix.dirname(folder))
  }

  /** A Markdown file that is not in the site is still read for the anchors that links ask of it. */
  function unpublishedPage(file: string, from: Page): Page {
    const page = unpublished.get(file) ?? { ...from, file, slug: file, route: `/${file}`, isIndex: false }
    unpublished.set(file, page)
    return page
  }

  function missing(file: string, written: string): Found {
    const page = release.conventions.pageAt(file) ?? release.conventions.pageAt(`${file}.md`)
    const route = page ? plainRouteOf(page) : `/${file}`
    // The first name on the way that is not there is the mistake.
    let lost = file
    while (repository.kindOf(posix.dirname(lost)) === undefined) lost = posix.dirname(lost)
    const [folder, name] = [posix.dirname(lost), posix.basename(lost)]
    const near = suggestPath(
      `/${name}`,
      repository
        .namesIn(folder)
        .filter((each) => each !== name)
        .map((each) => `/${each}`),
    )
    const value =
      near &&
      written
        .split('/')
        .map((part) => (part === name ? near.value.slice(1) : part))
        .join('/')
    const isThere =
      near && repository.kindOf(posix.join(folder, near.value, posix.relative(lost, file))) !== undefined
    return {
      destination: {
        kind: 'missing',
        route,
        file: { near: isThere && value ? { ...near, value: hrefOf('', value) } : undefined },
      },
    }
  }

  return {
    find({ path, fragment, from }): Found {
      const named = fileNamed(path, from.file)
      const kind = byFile.has(named) ? 'file' : repository.kindOf(named)
      if (kind === undefined) return missing(named, path)
      if (repository.isInSubmodule(named)) {
        const reason = `${path} leads into a submodule, where GitHub does not follow a relative link`
        return { destination: { kind: 'malformed', reason } }
      }
      if (kind === 'unknown')
        return { destination: { kind: 'other-scheme' }, href: repository.webUrlOf(named) }
      const file = kind === 'folder' ? (readmeIn(named) ?? named) : named
      const found = foundPage(byFile.get(file))
      if (found) return found
      const copy = index.asset(file)
      const href = copy?.href ?? repository.webUrlOf(named) ?? hrefOf(site.basePath, nearestRoute(named))
      const needsAnchors = fragment !== '' && markdown.test(file)
      return {
        destination: needsAnchors
          ? { kind: 'page', page: unpublishedPage(file, from) }
          : { kind: 'asset', file },
        href,
      }
    },

    idOf({ query, fragment }): string {
      if (/^L\d+(?:C\d+)?(?:-L\d+(?:C\d+)?)?$/.test(fragment) && /\bplain=1/.test(query)) return ''
      const id = decodeUrlPart(fragment)
        .toLowerCase()
        .replace(/^user-content-(?!fn)/, '')
      // GitHub gives the top of every README this anchor.
      return id === 'readme' ? '' : id
    },

    formatLink(page, link): string {
      const { path } = splitUrl(link.target)
      const namesFolder =
        page.isIndex && !markdown.test(path) && readmeIn(posix.dirname(page.file)) === page.file
      const file = namesFolder ? posix.dirname(page.file) : page.file
      const spelt = path.startsWith('/')
        ? hrefOf('/', relativeFile(resolve(site.root, repository.top), resolve(site.root, file)))
        : relativePath(file, link)
      return namesFolder && path.endsWith('/') && !spelt.endsWith('/') ? `${spelt}/` : spelt
    },
  }
}
