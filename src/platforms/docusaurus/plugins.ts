import type { Setting } from '../../formats/config/setting.ts'
import { noConfigFile } from '../../formats/config/setting.ts'

/** A plugin, a preset or a theme that the config lists. */
export interface Plugin {
  /** Empty for one that is a function, or is computed. */
  name: string
  options: Setting
}

export type ContentKind = 'docs' | 'blog' | 'pages'

/** Those that serve no pages, or whose pages are read here. */
const understood =
  /classic$|content-(?:docs|blog|pages)$|client-redirects|sitemap|google|gtag|analytics|posthog|matomo|plausible|hotjar|clarity|image|zoom|pwa|sass|less|tailwind|svgr|search|mermaid|codeblock|llms|polyfill|dotenv/i

/** The entries of some of the config's lists, with those that it has only under a condition. */
export function pluginsIn(root: Setting, lists = ['presets', 'plugins', 'themes']): Plugin[] {
  return lists
    .flatMap((list) => (root.get(list).isUnknown ? root.get(list) : root.get(list).items()))
    .flatMap((item) => item.candidates())
    .filter((entry) => entry.data)
    .map((entry) => {
      const head = entry.isList ? entry.get(0) : entry
      return {
        name: typeof head.data === 'string' ? head.data : (head.module ?? ''),
        options: entry.isList ? entry.get(1) : noConfigFile().root,
      }
    })
}

/** The options of each use of the docs, blog or pages plugin, whether by itself or through a preset. */
export function contentOptions(
  root: Setting,
  kind: ContentKind,
  codeOf: (name: string) => string,
): Setting[] {
  const inPresets = pluginsIn(root, ['presets'])
    .filter(({ name, options }) => /classic$/.test(name) || options.get('docs').isObject)
    .map(({ options }) => options.get(kind))
  const alone = pluginsIn(root, ['plugins']).filter(
    ({ name }) => name.endsWith(`content-${kind}`) || wraps(kind).test(codeOf(name)),
  )
  return [...inPresets, ...alone.map(({ options }) => options)].filter(({ data }) => data !== false)
}

/** A site's own plugin may import one of those, and pass its options on. */
const wraps = (kind: ContentKind): RegExp =>
  new RegExp(
    `^(?!import type)(?=[\\s\\S]*(?:validateOptions|export \\* from|\\.{3}\\w*(?:Exports|[pP]lugin)\\b)).*['"]@docusaurus/plugin-content-${kind}['"]`,
    'm',
  )

/** What the plugins that are not read may add to a site, as far as their options tell. */
export interface Additions {
  /** There is such a plugin, so a page may be served at any route outside the docs. */
  mayAddRoutes: boolean
  /** Routes at and under which they serve pages. */
  routes: string[]
  /** Folders that they write pages to, from the site's folder. */
  folders: string[]
}

export function additionsOf(root: Setting): Additions {
  const others = pluginsIn(root).filter(({ name }) => !understood.test(name))
  const routes = others.flatMap(({ options }) => textsAt(options.data, /^(?:route\w*|basePath|slug)$/))
  const folders = others.flatMap(({ options }) => textsAt(options.data, /^out(?:put)?(?:Dir|Path)?$/))
  const has = (name: RegExp): boolean => others.some((plugin) => name.test(plugin.name))
  if (has(/typedoc-api|preset-openapi|plugin-openapi$|redoc|scalar/)) routes.push('api')
  // Early versions of this plugin count `out` from the docs folder.
  if (has(/plugin-typedoc$/)) folders.push(...[...folders, 'api'].map((folder) => `docs/${folder}`))
  return { mayAddRoutes: others.length > 0 || !root.isObject, routes, folders }
}

/** The strings under such keys, at any depth. */
function textsAt(data: unknown, key: RegExp): string[] {
  if (typeof data !== 'object' || data === null) return []
  return Object.entries(data).flatMap(([name, value]) =>
    typeof value === 'string' && key.test(name) ? value : name === 'docs' ? [] : textsAt(value, key),
  )
}
