import { posix } from 'node:path'
import { noConfigFile } from '../../formats/config/setting.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { inReadersLanguage, withoutLanguage } from '../kit/languages.ts'
import { folderIn, readNextApp } from '../kit/next-app.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'
import { asRoute, patternUnder, withoutGroups } from '../kit/route-patterns.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import { nextraFlavour } from './flavour.ts'
import { metaFilesIn, moveKeys, readSidebar } from './meta.ts'

export const rules = { ...generatorRules, 'redirect-hides-page': 'warning' } as const

const pageFile = /\.mdx?$/

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const app = readNextApp(tree)
  const { root, calls } = app.config
  const call = calls.find(({ module }) => module === 'nextra')
  const options = call?.args.get(0) ?? noConfigFile().root
  const languages = root.get('i18n', 'locales').isUnknown ? [] : (root.get('i18n', 'locales').texts() ?? [])
  const main = languages.length > 0 ? (root.get('i18n', 'defaultLocale').text() ?? languages[0]) : undefined
  const contentStart = asRoute(options.get('contentDirBasePath').text())
  const isVersion4 = !tree.files(folderIn(tree, 'pages')).some((path) => pageFile.test(path))

  /** How a path in each folder becomes a slug. Version 2 names a page's language before its ending. */
  const slugs: Record<string, (path: string) => string> = isVersion4
    ? {
        [folderIn(tree, 'content')]: (path) => {
          const plain = withoutLanguage(`/${path}`, languages)
          return posix.join(`/${path}`.slice(0, -plain.length || undefined), contentStart, plain).slice(1)
        },
        [folderIn(tree, 'app')]: (path) =>
          withoutGroups(path)
            .replace(/^\[\w+\](?=\/|$)/, (name) => main ?? name)
            .replace(/(?<=^|\/)page$/, 'index'),
      }
    : {
        [folderIn(tree, 'pages')]: (path) =>
          path.replace(/^(.*)\.([\w-]+)$/, (whole, name, language) =>
            languages.includes(language) ? `${language}/${name}` : whole,
          ),
      }
  const folders = Object.entries(slugs).map(([folder, slugOf]): PageFolder => {
    const isPage = (path: string): boolean =>
      (posix.basename(folder) === 'app' ? /(?:^|\/)page\.mdx?$/.test(path) : pageFile.test(path)) &&
      !/(?:^|\/)_/.test(path)
    return {
      folder,
      route: '',
      place: (path) => (isPage(path) ? placeAt('', slugOf(path.replace(pageFile, ''))) : undefined),
      isPartial: (path) => pageFile.test(path) && !isPage(path),
    }
  })
  const metas = Object.entries(slugs).flatMap(([folder, slugOf]) => metaFilesIn(tree, folder, slugOf))
  const { urls, conventions, ...plan } = app.plan(
    (path) =>
      isVersion4 &&
      /\[\.\.\.(?:mdx\w*|slug)\]+$/i.test(path) &&
      asRoute(path.replace(/\[[^/]*\]\/?/g, '')) === contentStart,
  )
  const inLanguage = inReadersLanguage(languages, main, asRoute(plan.base))
  return readSite(tree, scope, {
    ...plan,
    configs: [app.config, ...metas.map(({ config }) => config)],
    title: undefined,
    flavour: nextraFlavour(tree, isVersion4, options.get('latex').data),
    folders: folders.filter(({ folder }) => tree.has(folder)),
    urls: {
      ...urls,
      pathsOf: (link, asBrowser) =>
        inLanguage(
          { ...link, path: link.form?.isHtml ? link.path : link.path.replace(pageFile, '') },
          asBrowser,
        ),
      // A folder that has a _meta file and no pages is filled before the build.
      openRoutes: [
        ...urls.openRoutes,
        ...metas.filter(({ isEmpty }) => isEmpty).map(({ slug }) => patternUnder(slug)),
      ],
      isUncertain:
        urls.isUncertain ||
        !call ||
        options.get('contentDirBasePath').isUnknown ||
        root.get('i18n').isUnknown,
    },
    conventions: { ...conventions, moveNavigation: async (move, changes) => moveKeys(metas, move, changes) },
    navigation: (nav) => readSidebar(metas, nav, app.codeRoutes),
  })
}
