import { posix } from 'node:path'
import { decodeUrlPart } from '../../base/text/url.ts'
import { noConfigFile, readConfigFile } from '../../formats/config/setting.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { plainText } from '../kit/elements.ts'
import { patternOfFile } from '../kit/route-patterns.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import { slugOf, vitepressFlavour } from './flavour.ts'
import { readPages } from './pages.ts'
import { readSidebars } from './sidebars.ts'

export const rules = generatorRules

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const file = tree.scriptNamed('.vitepress/config') ?? tree.scriptNamed('.vitepress/config/index')
  const config = file ? readConfigFile(tree.sources, tree.fileOf(file)) : noConfigFile()
  const { root } = config
  const folder = posix.join(root.get('srcDir').text() ?? '.', '.').replace(/\/$/, '')
  const pages = await readPages(tree, folder, root)
  // Since version 2, a folder may have a config of its own.
  const configs = tree
    .files(folder)
    .filter((path) => /(?:^|\/)config\.m?[jt]s$/.test(path))
    .map((path) => tree.fileOf(folder, path))
    .filter((each) => tree.sources.text(each)?.includes('themeConfig'))
    .map((each) => readConfigFile(tree.sources, each))
  const source = tree.fileOf(folder) || '.'
  const slugsFragments = isVersion2(tree)
  return readSite(tree, scope, {
    configs: [config, ...configs],
    title: plainText(root.get('title')),
    base: root.get('base').text(),
    flavour: vitepressFlavour(root.get('markdown'), source),
    folders: [pages.folder],
    publicFolder: posix.join(folder, textOf(root.get('vite', 'publicDir').data) ?? 'public'),
    bundlesHtmlMedia: true,
    includedFiles: (name, from) => [
      name.startsWith('@') ? posix.join(source, name.slice(1)) : posix.join(posix.dirname(from), name),
    ],
    urls: {
      endsInSlash: ({ isIndex }) => isIndex,
      needsBase: ({ form }) => form?.isHtml === true && form.kind === 'link',
      // Vite also bundles an image that a path from the root finds among the pages.
      filesNamed: ({ path, form }) =>
        path.startsWith('/') && form?.kind !== 'link' && !path.endsWith('.md')
          ? [posix.join(source, path)]
          : [],
      pageAt(path, byRoute) {
        const name = path.replace(/\.(?:md|html)$/, '')
        const page = byRoute.get(name.replace(/\/(?:index)?$/, ''))
        return page?.isIndex || !/\/(?:index)?$/.test(name) ? page : undefined
      },
      idOf: ({ fragment, form }) =>
        slugsFragments && !form?.isHtml && !fragment.startsWith(':~:')
          ? slugOf(decodeUrlPart(fragment))
          : fragment,
      openRoutes: pages.templates.flatMap((path) =>
        ['', '.md', '.html'].map((ending) => patternOfFile(path + ending)),
      ),
      isUncertain: pages.isUncertain,
    },
    navigation: (nav) =>
      readSidebars(
        [
          root,
          ...root
            .get('locales')
            .entries()
            .map(([, each]) => each),
          ...configs.map((each) => each.root),
        ],
        nav,
      ),
  })
}

function textOf(data: unknown): string | undefined {
  return typeof data === 'string' ? data : undefined
}

/** By the nearest file that names a version. Links' fragments have been slugged since 2.0.0-alpha.5. */
function isVersion2(tree: Tree): boolean {
  const texts = ['.', '..', '../..', '../../..'].flatMap((folder) =>
    ['package.json', 'pnpm-workspace.yaml'].map(
      (name) => tree.sources.text(posix.join(tree.fileOf(folder), name)) ?? '',
    ),
  )
  const named =
    /(?:(?<![\w/-])vitepress["']?:|"name": "vitepress",\s*"version":)\s*["']?[\^~>=]*(\d[\w.-]*|next)/
  const version = texts.map((text) => named.exec(text)?.[1]).find(Boolean) ?? '1'
  return !/^[01]\b|^2\.0\.0-alpha\.[1-4]$/.test(version)
}
