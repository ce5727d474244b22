import { posix } from 'node:path'
import { under } from '../../base/text/url.ts'
import { type ConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'
import { asRoute, withoutGroups } from '../kit/route-patterns.ts'

/** A folder of pages, and the loader that serves it. */
export interface Collection extends PageFolder {
  languages: Languages
  /** Code decides its pages' URLs. */
  isUncertain: boolean
}

interface Languages {
  all: string[]
  main: string | undefined
  /** The start of the main language's routes. */
  home: string
  isByFolder: boolean
}

/** Sites put their loader where they like, but name it or its folder in a few usual ways. */
const usualFiles =
  /^(?:[^/]+\/){0,3}?[^/]*(?:source|loader|docs|content|lib|utils)[^/]*(?:\/[^/]+)?\.[cm]?[jt]sx?$/

export function readCollections(tree: Tree): { collections: Collection[]; configs: ConfigFile[] } {
  const configs = tree
    .files('.')
    .filter(
      (path) =>
        usualFiles.test(path) &&
        /\b(?:loader|defineDocs|defineCollections)\b[^;]*fumadocs/.test(
          tree.sources.text(tree.fileOf(path)) ?? '',
        ),
    )
    .map((path) => ({ ...readConfigFile(tree.sources, tree.fileOf(path)), findings: [] }))
  const calls = configs.flatMap((config) => config.calls).filter(({ module }) => module.includes('fumadocs'))
  const loaders = calls.filter(({ name }) => name === 'loader')
  const defined = calls.filter(
    ({ name, args }) =>
      name === 'defineDocs' || (name === 'defineCollections' && args.get(0, 'type').data !== 'meta'),
  )
  const optionsOf = ({ args }: (typeof calls)[number]): Setting => args.get(args.get(1).isObject ? 1 : 0)
  const collections = defined.flatMap(({ variable = '', args, name }) => {
    const folder = posix.join(args.get(0, 'dir').text() ?? 'content/docs', '.').replace(/\/$/, '')
    const loader =
      loaders.find(({ mentions }) => mentions.includes(variable)) ??
      (name === 'defineDocs' && loaders.length === 1 ? loaders[0] : undefined)
    return loader || name === 'defineDocs' ? [collectionOf(folder, loader && optionsOf(loader))] : []
  })
  const all = [...new Map(collections.map((each) => [each.folder, each])).values()]
  // A folder inside another's keeps its own pages.
  const distinct = all.map((each) => {
    const inner = all.filter(({ folder }) => under(each.folder, folder))
    const isOwn = (path: string): boolean =>
      !inner.some(({ folder }) => under(folder, `${each.folder}/${path}`))
    return { ...each, paths: tree.files(each.folder).filter(isOwn) }
  })
  return {
    configs,
    collections:
      distinct.length > 0 ? distinct : [collectionOf('content/docs', loaders[0] && optionsOf(loaders[0]))],
  }
}

function collectionOf(folder: string, loader: Setting | undefined): Collection {
  const route = asRoute(loader?.get('baseUrl').text() ?? posix.basename(folder))
  const i18n = loader?.get('i18n').unwrapped()
  const main = i18n?.get('defaultLanguage').text()
  const languages = {
    all: i18n?.get('languages').texts() ?? [],
    main,
    home: main && /^(?:never|undefined)$/.test(String(i18n?.get('hideLocale').data)) ? `/${main}` : '',
    isByFolder: i18n?.get('parser').data === 'dir',
  }
  return {
    folder,
    route,
    languages,
    isUncertain:
      !loader ||
      loader.get('baseUrl').isUnknown ||
      i18n?.get('languages').isUnknown === true ||
      ['slugs', 'url'].some((key) => !loader.get(key).isAbsent),
    place(path) {
      if (!/\.mdx?$/.test(path)) return undefined
      const { language, name } = languageOf(path.replace(/\.mdx?$/, ''), languages)
      const start = language === undefined || language === main ? languages.home : `/${language}`
      return placeAt('', `${start}${route}/${withoutGroups(name)}`.slice(1))
    },
  }
}

/** A path without its ending, parted into its language and the rest. */
export function languageOf(
  stem: string,
  { all, isByFolder }: Languages,
): { language: string | undefined; name: string } {
  const language = all.find((each) => (isByFolder ? stem.startsWith(`${each}/`) : stem.endsWith(`.${each}`)))
  if (language === undefined) return { language, name: stem }
  return {
    language,
    name: isByFolder ? stem.slice(language.length + 1) : stem.slice(0, -language.length - 1),
  }
}
