import { posix } from 'node:path'
import { readDescription } from '../../formats/data/data-file.ts'
import type { DataPath } from '../../formats/data/reading.ts'
import { computed } from '../../formats/data/reading.ts'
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

const scriptEndings = ['ts', 'js', 'mjs', 'cjs', 'mts', 'cts', 'json']
const isText = (value: unknown): value is string => typeof value === 'string'
const isFlag = (value: unknown): value is boolean => typeof value === 'boolean'
const isTextList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText)

/** The first of a script's possible files that exists. */
export function scriptNamed(tree: Tree, name: string): string | undefined {
  return scriptEndings.map((ending) => `${name}.${ending}`).find((path) => tree.has(path))
}

/** Reads the config in `folder` as data. Without one, the pages are in `defaultDocs`. */
export async function readConfig(tree: Tree, folder: string, defaultDocs: string): Promise<DocusaurusConfig> {
  const file = scriptNamed(tree, posix.join(folder, 'docusaurus.config'))
  const data = file === undefined ? undefined : await readDescription(tree.sources, tree.fileOf(file))
  const notes = (data?.findings ?? []).map(
    ({ at, message }) => `${at.file}:${at.line}: ${message}; the defaults are used.`,
  )

  const valueAt = (path: DataPath): unknown =>
    path.reduce<unknown>(
      (parent, key) =>
        parent === computed ? parent : (parent as Record<string, unknown> | undefined)?.[key],
      data?.value,
    )
  function setting<Value>(path: DataPath, accepts: (value: unknown) => value is Value): Value | undefined {
    const value = valueAt(path)
    if (accepts(value)) return value
    const unknown = path.slice(
      0,
      [...path.keys(), path.length].findIndex((end) => valueAt(path.slice(0, end)) === computed),
    )
    if (data && (value === computed || (Array.isArray(value) && value.includes(computed)))) {
      const known = value === computed ? unknown : path
      const { file: where, line } = data.locate(known)
      notes.push(
        `${where}:${line}: ${known.findLast(isText) ?? 'the config'} is computed, and the file is never run, so its default is used.`,
      )
    }
    return undefined
  }

  /** The paths of the options of each preset or plugin whose name matches. */
  const optionsOf = (list: string, name: RegExp): DataPath[] =>
    (setting([list], Array.isArray) ?? []).flatMap((entry, index) =>
      name.test(String([entry].flat()[0]?.toString()))
        ? [[list, index, Array.isArray(entry) ? 1 : 'options']]
        : [],
    )
  const presets = optionsOf('presets', /classic$/)
  const pluginOptions = (key: string): DataPath[] => [
    ...presets.map((path) => [...path, key]).filter((path) => valueAt(path) !== false),
    ...optionsOf('plugins', new RegExp(`content-${key}$`)),
  ]

  function instanceAt(options: DataPath): DocsInstance {
    const sidebarPath = valueAt([...options, 'sidebarPath'])
    const stated = setting([...options, 'sidebarPath'], isText)
    const named = stated && posix.join(folder, stated)
    // Docusaurus reads no sidebars file unless it is named, but the config that names it may lie elsewhere.
    const isGuessed = sidebarPath === computed || data?.value === undefined
    return {
      folder: posix.join(folder, setting([...options, 'path'], isText) ?? defaultDocs).replace(/\/$/, ''),
      section: routeName(setting([...options, 'routeBasePath'], isText) ?? 'docs'),
      sidebarsFile: named
        ? (scriptNamed(tree, named) ?? named)
        : isGuessed
          ? scriptNamed(tree, posix.join(folder, 'sidebars'))
          : undefined,
      include: setting([...options, 'include'], isTextList),
      exclude: setting([...options, 'exclude'], isTextList),
      parsesNumberPrefixes: valueAt([...options, 'numberPrefixParser']) !== false,
    }
  }

  const docs = pluginOptions('docs')
  const redirects = optionsOf('plugins', /client-redirects$/).flatMap((path) =>
    valueAt([...path, 'redirects']),
  )
  // Where the setting cannot be read, it may well name `public/` too.
  const isDefault = data?.value !== undefined && valueAt(['staticDirectories']) === undefined
  const usualStatic = isDefault ? ['static'] : ['static', 'public']
  const config = {
    title: setting(['title'], isText),
    baseUrl: routeOf(routeName(setting(['baseUrl'], isText) ?? ''), '', ''),
    trailingSlash: setting(['trailingSlash'], isFlag),
    staticFolders: (setting(['staticDirectories'], isTextList) ?? usualStatic).map((name) =>
      posix.join(folder, name, '.').replace(/\/$/, ''),
    ),
    instances: (docs.length > 0 ? docs : [['docs']]).map(instanceAt),
    otherRoutes: [
      ...pluginOptions('blog').map((path) => valueAt([...path, 'routeBasePath'])),
      ...redirects.flatMap((redirect) => (isObject(redirect) ? redirect.from : [])),
    ].flatMap((route) => (isText(route) && routeName(route) ? `/${routeName(route)}` : [])),
    hasMath: data?.text.includes('remark-math') === true,
  }
  return { ...config, notes: [...new Set(notes)] }
}

function routeName(route: string): string {
  return route.replace(/^\/+|\/+$/g, '')
}
