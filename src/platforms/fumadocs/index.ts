import { posix } from 'node:path'
import { once } from '../../base/runtime/once.ts'
import { under } from '../../base/text/url.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import type { Release } from '../../site/model/model.ts'
import { aliasesOf, moduleFile } from '../kit/imports.ts'
import { inReadersLanguage, withoutLanguage } from '../kit/languages.ts'
import { readNextApp } from '../kit/next-app.ts'
import { asRoute } from '../kit/route-patterns.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import { type Collection, readCollections } from './collections.ts'
import { fumadocsFlavour } from './flavour.ts'
import { readSidebar } from './meta.ts'

export const rules = { ...generatorRules, 'redirect-hides-page': 'warning' } as const

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const app = readNextApp(tree)
  const { collections, configs } = readCollections(tree)
  const [{ languages }] = collections as [Collection]
  const { urls, ...plan } = app.plan(
    (path) =>
      /\]$/.test(path) &&
      collections.some(
        ({ route }) =>
          asRoute(path.replace(/\[[^/]*\]\/?/g, '')) === route && (route !== '' || path.includes('...')),
      ),
  )
  const code = ['app', 'src', 'lib', 'components', 'scripts'].flatMap((folder) =>
    tree.files(folder).map((path) => `${folder}/${path}`),
  )
  const mentions = (name: RegExp): boolean =>
    [...tree.names('.'), ...code].some(
      (path) => /\.[cm]?[jt]sx?$/.test(path) && name.test(tree.sources.text(tree.fileOf(path)) ?? ''),
    )
  const resolvesFiles = once(() => mentions(/createRelativeLink|resolveHref|getPageByHref/))
  const addsPages = once(() => mentions(/openapiSource|generateFiles\b|\.staticSource\(/))
  const isInDocs = (route: string): boolean =>
    collections.some((each) => under(each.route, withoutLanguage(route, languages.all)) !== undefined)
  const isNextApp = app.config.files.length > 0 || app.codeRoutes.length > 0
  return readSite(tree, scope, {
    ...plan,
    configs: [app.config, ...configs],
    title: undefined,
    flavour: fumadocsFlavour(tree, configs),
    folders: collections,
    includedFiles: (name, from) => [
      moduleFile(name, from, aliasesOf(tree)) ?? posix.join(posix.dirname(from), name),
      posix.join(tree.fileOf('.') || '.', name),
    ],
    urls: {
      ...urls,
      filesNamed({ path, from }) {
        if (!/^\.\.?\/.*\.mdx?$/.test(path) || !resolvesFiles()) return []
        const file = posix.join(posix.dirname(from.file), path)
        const language = languages.all.find((each) => from.file.includes(`.${each}.md`))
        return [...(language ? [file.replace(/\.mdx?$/, `.${language}$&`)] : []), file]
      },
      pathsOf: inReadersLanguage(languages.all, languages.main, asRoute(plan.base)),
      pageAt(path, byRoute) {
        const route = path.replace(/\/+$/, '')
        return byRoute.get(route) ?? byRoute.get(languages.home + withoutLanguage(route, languages.all))
      },
      // Another framework's routes are not read. The pages of an API lie in folders that hold no others.
      mayBeGenerated: (route, release) =>
        isInDocs(route) ? isInApiFolder(route, release) && addsPages() : !isNextApp && !mediaFile.test(route),
      isUncertain: urls.isUncertain || collections.some(({ isUncertain }) => isUncertain),
    },
    navigation: (nav) => collections.flatMap((collection) => readSidebar(tree, collection, nav)),
  })
}

function isInApiFolder(route: string, { pages }: Release): boolean {
  const folder = `${posix.dirname(route)}/`
  return (
    /\/[\w-]*(?:api|reference)[\w-]*\//i.test(route) &&
    !/\.\w+$/.test(route) &&
    (/\/[\w-]*api[\w-]*\/$/i.test(folder) || !pages.some((page) => page.route.startsWith(folder)))
  )
}
