import { posix } from 'node:path'
import type { ConfigFile, Setting } from '../../formats/config/setting.ts'
import { noConfigFile, readConfigFile } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { routeOf } from '../../site/model/routes.ts'
import type { ContentKind } from './plugins.ts'
import { contentOptions } from './plugins.ts'

/** One use of the docs, blog or pages plugin: a folder of pages, at a route. Paths are from the tree's folder. */
export interface Content {
  kind: ContentKind
  /** Empty for the default instance. */
  id: string
  folder: string
  /** Its route without slashes around it. */
  section: string
  options: Setting
}

export interface DocusaurusConfig extends ConfigFile {
  /** As findings name it. Absent where the config is kept in another repository. */
  file: string | undefined
  /** The folder that holds it, from the tree's own. */
  folder: string
  baseUrl: string
  staticFolders: string[]
  contents: Content[]
}

/** Reads the config in `folder` as data. */
export function readConfig(tree: Tree, folder: string): DocusaurusConfig {
  const path = tree.scriptNamed(posix.join(folder, 'docusaurus.config'))
  const file = path && tree.fileOf(path)
  const config = file ? readConfigFile(tree.sources, file) : noConfigFile()
  const { root } = config
  const inSite = (name: string): string => posix.join(folder, name, '.').replace(/\/$/, '')
  const usualDocs = ['docs', 'content/docs'].find((name) => tree.has(inSite(name))) ?? (file ? 'docs' : '.')
  const defaults = { docs: [usualDocs, 'docs'], blog: ['blog', 'blog'], pages: ['src/pages', ''] } as const

  const contents = (['docs', 'blog', 'pages'] as const).flatMap((kind) => {
    const stated = contentOptions(root, kind, (name) => localCode(tree, folder, name) ?? '')
    const isImplied = stated.length === 0 && (kind === 'docs' || !root.get('presets').isList)
    return (isImplied ? [root.get(kind)] : stated).map((options) => ({
      kind,
      id:
        options
          .get('id')
          .text()
          ?.replace(/^default$/, '') ?? '',
      folder: inSite(options.get('path').text() ?? defaults[kind][0]),
      section: routeName(options.get('routeBasePath').text() ?? defaults[kind][1]),
      options,
    }))
  })
  // Where the setting cannot be read, it may well name `public/` too.
  const usualStatic =
    root.isObject && root.get('staticDirectories').isAbsent ? ['static'] : ['static', 'public']
  return {
    ...config,
    file,
    folder,
    baseUrl: routeOf(routeName(root.get('baseUrl').text() ?? ''), '', ''),
    staticFolders: (root.get('staticDirectories').texts() ?? usualStatic).map(inSite),
    // Each side of a condition may list the same plugin.
    contents: contents.filter(
      ({ kind, id }, index) => contents.findIndex((each) => each.kind === kind && each.id === id) === index,
    ),
  }
}

/** What could not be known of the config. Ask last, as each setting is noted when it is read. */
export function notesOn({ findings, notes }: DocusaurusConfig): string[] {
  const unread = findings.map(
    ({ at, message }) => `${at.file}:${at.line}: ${message}; the defaults are used.`,
  )
  return unread.length > 0 ? unread : [...notes]
}

/** The text of a module that the config names by its path. */
export function localCode(tree: Tree, folder: string, name: string): string | undefined {
  if (!name.includes('/') || name.startsWith('@')) return undefined
  const stem = posix.join(folder, name).replace(/\.[cm]?[jt]s$/, '')
  const path = tree.scriptNamed(stem) ?? tree.scriptNamed(`${stem}/index`)
  return path && tree.sources.text(tree.fileOf(path))
}

export function routeName(route: string): string {
  return posix.normalize(`/${route}`).replace(/^\/+|\/+$/g, '')
}
