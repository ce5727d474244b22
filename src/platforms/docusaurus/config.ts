import { posix } from 'node:path'
import type { Setting } from '../../formats/config/setting.ts'
import { noConfigFile, readConfigFile } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { routeOf } from '../../site/model/routes.ts'
import { isObject } from '../kit/nav-reader.ts'

/** One use of the docs plugin: a folder of pages, at a route. Paths are from the tree's folder. */
export interface DocsInstance {
  folder: string
  /** Its route without slashes around it. */
  section: string
  sidebarsFile: string | undefined
  /** Globs, from its folder. */
  include: string[] | undefined
  exclude: string[] | undefined
  parsesNumberPrefixes: boolean
}

export interface DocusaurusConfig {
  /** As findings name it. */
  file: string | undefined
  title: string | undefined
  baseUrl: string
  trailingSlash: boolean | undefined
  staticFolders: string[]
  instances: DocsInstance[]
  /** Routes that its other plugins serve. */
  otherRoutes: string[]
  hasMath: boolean
  notes: string[]
}

/** Reads the config in `folder` as data. Without one, the pages are in `defaultDocs`. */
export function readConfig(tree: Tree, folder: string, defaultDocs: string): DocusaurusConfig {
  const path = tree.scriptNamed(posix.join(folder, 'docusaurus.config'))
  const file = path && tree.fileOf(path)
  const { root, findings, packages, notes } = file ? readConfigFile(tree.sources, file) : noConfigFile()
  const isRead = root.isObject

  /** The options of each preset or plugin whose name matches. */
  const optionsOf = (list: string, name: RegExp): Setting[] =>
    root
      .get(list)
      .items()
      .flatMap((item) => item.candidates())
      .flatMap((entry) => {
        const { data } = entry.isList ? entry.get(0) : entry
        return typeof data === 'string' && name.test(data)
          ? [entry.isList ? entry.get(1) : noConfigFile().root]
          : []
      })
  const pluginOptions = (key: string): Setting[] => [
    ...optionsOf('presets', /classic$/)
      .map((preset) => preset.get(key))
      .filter((options) => options.isObject || options.data !== false),
    ...optionsOf('plugins', new RegExp(`content-${key}$`)),
  ]

  function instanceOf(options: Setting): DocsInstance {
    const stated = options.get('sidebarPath').text()
    const named = stated && posix.join(folder, stated)
    // Docusaurus reads no sidebars file unless it is named, but the config that names it may lie elsewhere.
    const isGuessed = options.get('sidebarPath').isUnknown || !isRead
    const usual = isGuessed ? tree.scriptNamed(posix.join(folder, 'sidebars')) : undefined
    return {
      folder: posix.join(folder, options.get('path').text() ?? defaultDocs).replace(/\/$/, ''),
      section: routeName(options.get('routeBasePath').text() ?? 'docs'),
      sidebarsFile: named ? (tree.scriptNamed(named) ?? named) : usual,
      include: options.get('include').texts(),
      exclude: options.get('exclude').texts(),
      parsesNumberPrefixes: options.get('numberPrefixParser').data !== false,
    }
  }

  const docs = pluginOptions('docs')
  const redirects = optionsOf('plugins', /client-redirects$/).flatMap(
    (options) => options.get('redirects').data,
  )
  // Where the setting cannot be read, it may well name `public/` too.
  const usualStatic = isRead && root.get('staticDirectories').isAbsent ? ['static'] : ['static', 'public']
  const config = {
    file,
    title: root.get('title').text(),
    baseUrl: routeOf(routeName(root.get('baseUrl').text() ?? ''), '', ''),
    trailingSlash: root.get('trailingSlash').flag(),
    staticFolders: (root.get('staticDirectories').texts() ?? usualStatic).map((name) =>
      posix.join(folder, name, '.').replace(/\/$/, ''),
    ),
    instances: (docs.length > 0 ? docs : [root.get('docs')]).map(instanceOf),
    otherRoutes: [
      ...pluginOptions('blog').map((options) => options.get('routeBasePath').data),
      ...redirects.flatMap((redirect) => (isObject(redirect) ? redirect.from : [])),
    ].flatMap((route) => (typeof route === 'string' && routeName(route) ? `/${routeName(route)}` : [])),
    hasMath: packages.has('remark-math'),
  }
  const unread = findings.map(
    ({ at, message }) => `${at.file}:${at.line}: ${message}; the defaults are used.`,
  )
  return { ...config, notes: unread.length > 0 ? unread : [...notes] }
}

function routeName(route: string): string {
  return route.replace(/^\/+|\/+$/g, '')
}
