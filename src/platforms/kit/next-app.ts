import { hrefOf } from '../../base/text/url.ts'
import { type ConfigFile, noConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import { escapePattern } from '../../formats/redirects/source-pattern.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { prepend, redirectsInList } from './redirects.ts'
import { patternOfFile, patternOfRule, withoutGroups } from './route-patterns.ts'
import type { SitePlan } from './site.ts'

/** What a generator that runs in Next.js takes from the app around it. */
export interface NextApp {
  config: ConfigFile
  /** The paths of the routes that the app's own files serve, such as `blog/[slug]`. */
  codeRoutes: string[]
  /** `isOwn` picks the routes that serve the generator's pages. */
  plan(
    isOwn: (path: string) => boolean,
  ): Pick<SitePlan, 'base' | 'publicFolder' | 'redirects' | 'redirectsComeFirst' | 'conventions' | 'urls'>
}

/** The first of a folder and the same in `src` that exists. */
export function folderIn(tree: Tree, name: string): string {
  return tree.has(name) || !tree.has(`src/${name}`) ? name : `src/${name}`
}

export function readNextApp(tree: Tree): NextApp {
  const path = tree.scriptNamed('next.config')
  const file = path && tree.fileOf(path)
  const config = file ? readConfigFile(tree.sources, file) : noConfigFile()
  const { root } = config
  const codeRoutes = [
    ...tree.files(folderIn(tree, 'app')).flatMap((each) => {
      const [, folder] = /^(.*?)(?<![^/])(?:page|route)\.(?:[jt]sx?|mdx?)$/.exec(each) ?? []
      return folder === undefined
        ? []
        : withoutGroups(folder)
            .replace(/@[^/]+\//g, '')
            .replace(/\/$/, '')
    }),
    ...tree
      .files(folderIn(tree, 'pages'))
      .flatMap(
        (each) =>
          /^(?!.*(?<![^/])_).*(?=\.(?:[jt]sx?|mdx?)$)/.exec(each)?.[0].replace(/(?:^|\/)index$/, '') ?? [],
      ),
  ].filter((each) => !/\[\.\.\.(?:not[-_]?found|404)/i.test(each))
  const listIn = (settings: Setting): Setting => settings.get('redirects').unwrapped()
  const { rules, open, isWhole } = redirectsInList(listIn(root))
  const rewrites = root.get('rewrites').unwrapped()
  const rewritten = (rewrites.isObject ? rewrites.entries().map(([, list]) => list) : [rewrites])
    .flatMap((list) => list.items())
    .flatMap((rule) => rule.get('source').text() ?? [])
  const endsInSlash = root.get('trailingSlash').isUnknown
    ? undefined
    : root.get('trailingSlash').flag() === true
  return {
    config,
    codeRoutes,
    plan: (isOwn) => ({
      base: root.get('basePath').text(),
      publicFolder: 'public',
      redirects: rules,
      redirectsComeFirst: true,
      urls: {
        endsInSlash: () => endsInSlash,
        openRoutes: [
          ...codeRoutes.filter((each) => !isOwn(each)).map(patternOfFile),
          ...open,
          ...rewritten.flatMap(patternOfRule),
        ],
        isUncertain: !isWhole,
      },
      conventions: {
        redirectList: file
          ? {
              file,
              add(moves, sources) {
                const quote = (route: string): string =>
                  `'${escapePattern(hrefOf('', route)).replace(/['\\]/g, '\\$&')}'`
                const entries = moves.map(
                  ([was, now]) =>
                    `{ source: ${quote(was.route)}, destination: ${quote(now.route)}, permanent: true }`,
                )
                const list = listIn(readConfigFile(sources, file).root)
                return list.isList ? prepend(list, entries, file, sources) : undefined
              },
            }
          : undefined,
      },
    }),
  }
}
