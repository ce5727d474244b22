import { posix } from 'node:path'
import { SourceFile } from '../../base/files/sources.ts'
import { decodeUrlPart, hrefOf } from '../../base/text/url.ts'
import { readConfigFile } from '../../formats/config/setting.ts'
import type { RedirectList } from '../../site/contract/move.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { importsOf, moduleFile } from '../kit/imports.ts'
import { prepend, redirectsInList } from '../kit/redirects.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import { cleaned } from './anchors.ts'
import { MintlifyConfig } from './config.ts'
import { mintlifyFlavour } from './flavour.ts'

/** Its translations repeat each heading's id on a tag around it. */
export const rules = { ...generatorRules, 'duplicate-id': 'off' } as const

const pageFile = /\.mdx?$/

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const config = new MintlifyConfig(tree)
  const top = tree.fileOf('.') || '.'
  const redirects = redirectsInList(config.get('redirects'))
  const withSplat = (path: string): string =>
    path.replace(/\/\*$/, '/:splat*').replace(/(?<!:\w+)\*$/, ':splat(.*)')
  return readSite(tree, scope, {
    configs: config.files,
    title: config.get('name').text(),
    flavour: mintlifyFlavour(top),
    folders: [await pageFolder(tree, config)],
    bundlesHtmlMedia: true,
    includedFiles: (name, from) => [
      moduleFile(name, from, { '/': top }) ?? posix.join(top, 'snippets', name),
      posix.join(top, '_snippets', name),
    ],
    urls: {
      endsInSlash: ({ isIndex }) => isIndex,
      filesNamed: ({ path, writtenIn }) => [
        posix.join(path.startsWith('/') ? top : posix.dirname(writtenIn), path),
        ...(path.startsWith('.') ? [] : [posix.join(top, path)]),
      ],
      pathsOf: ({ path }, asBrowser) => [...asBrowser(path), ...(/^[./]/.test(path) ? [] : [`/${path}`])],
      pageAt: (path, byRoute) => byRoute.get(path.replace(pageFile, '').replace(/\/index$|\/+$/, '')),
      idOf: ({ fragment }) => (fragment.startsWith(':~:') ? fragment : cleaned(decodeUrlPart(fragment))),
      openRoutes: [...config.apiRoutes(), ...redirects.open, /^\/(?:mcp|skill\.md)$/],
      // A folder leads to its first page.
      mayBeGenerated: (route, { pages }) => pages.some((page) => page.route.startsWith(`${route}/`)),
    },
    redirects: redirects.rules.map((rule) => ({
      ...rule,
      source: withSplat(rule.source),
      destination: withSplat(rule.destination).replace('(.*)', ''),
    })),
    conventions: { redirectList: redirectListOf(config) },
    navigation: (nav) => config.sidebar(nav),
  })
}

async function pageFolder(tree: Tree, config: MintlifyConfig): Promise<PageFolder> {
  const ignored = (await import('ignore'))
    .default({ allowRelativePaths: true })
    .add(tree.sources.text(tree.fileOf('.mintignore')) ?? '')
  const paths = tree.files('.').filter((path) => !ignored.ignores(path))
  const imported = new Set(
    paths
      .filter((path) => pageFile.test(path))
      .flatMap((path) => {
        const source = tree.sources.read(tree.fileOf(path))
        const modules =
          source instanceof SourceFile && /\.mdx?['"]/.test(source.text)
            ? [...importsOf(source).values()]
            : []
        return modules.flatMap((name) => moduleFile(name, path, { '/': '.' }) ?? [])
      }),
  )
  const listed = config.listedPaths()
  const isPartial = (path: string): boolean =>
    pageFile.test(path) &&
    !listed.has(path.replace(pageFile, '')) &&
    (imported.has(path) || /^_?snippets\/|(?:^|\/)(?:README|LICENSE|CHANGELOG|CONTRIBUTING)\.md$/.test(path))
  return {
    folder: '.',
    route: '',
    paths,
    isPartial,
    place: (path) => (pageFile.test(path) ? placeAt('', path.replace(pageFile, '')) : undefined),
  }
}

function redirectListOf(config: MintlifyConfig): RedirectList {
  const list = config.get('redirects')
  const file = list.isList ? list.at.file : config.file
  return {
    file,
    add(moves, sources) {
      const { root } = readConfigFile(sources, file)
      const entries = moves.map((move) => {
        const [source, destination] = move.map(({ route }) => JSON.stringify(hrefOf('', route)))
        return `{ "source": ${source}, "destination": ${destination} }`
      })
      const now = root.isList ? root : root.get('redirects')
      if (now.isAbsent) return prepend(root, [`"redirects": [\n  ${entries.join(',\n  ')}\n]`], file, sources)
      return now.isList ? prepend(now, entries, file, sources) : undefined
    },
  }
}
