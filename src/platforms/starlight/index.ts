import { posix } from 'node:path'
import { slug as slugOf } from 'github-slugger'
import type { ConfigFile } from '../../formats/config/setting.ts'
import { noConfigFile, readConfigFile } from '../../formats/config/setting.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { plainText } from '../kit/elements.ts'
import { withoutLanguage } from '../kit/languages.ts'
import { fieldsOf } from '../kit/page-fields.ts'
import { type PageFolder, placeAt } from '../kit/release.ts'
import { asRoute, patternOfFile, patternUnder } from '../kit/route-patterns.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import { starlightFlavour } from './flavour.ts'
import { readRedirects, redirectListIn } from './redirects.ts'
import { readSidebar } from './sidebar.ts'

export const rules = generatorRules

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const path = tree.scriptNamed('astro.config')
  const file = path && tree.fileOf(path)
  const config = file ? readConfigFile(tree.sources, file) : noConfigFile()
  const { root, calls } = config
  const options =
    calls.find(({ module }) => module === '@astrojs/starlight')?.args.get(0) ?? noConfigFile().root
  const source = posix.join(root.get('srcDir').text() ?? 'src', '.').replace(/\/$/, '')
  const folder = posix.join(source, 'content/docs')
  const languages = options
    .get('locales')
    .entries()
    .map(([name]) => name)
  const stated = options.get('defaultLocale').text()
  const home = stated === undefined || stated === 'root' || languages.length === 0 ? '' : `/${stated}`
  const base = asRoute(root.get('base').text())
  const redirects = readRedirects(root.get('redirects'), base)
  const codeRoutes = tree
    .files(posix.join(source, 'pages'))
    .filter((each) => !/(?:^|\/)_/.test(each))
    .flatMap((each) => /.*(?=\.(?:astro|mdx?|html|[jt]s)$)/.exec(each) ?? [])
  // A catch-all at the top mostly serves the docs themselves.
  const specific = codeRoutes.filter((each) => !/^\[[^/]*\](?:\/index)?$/.test(each))
  const collections =
    tree.scriptNamed(`${source}/content.config`) ?? tree.scriptNamed(`${source}/content/config`)
  const makesIds = /docsLoader\(\s*\{[^)]*generateId/.test(
    tree.sources.text(tree.fileOf(collections ?? '')) ?? '',
  )
  const isFileFormat =
    root.get('build', 'format').data === 'file' || root.get('trailingSlash').data === 'never'
  const rewritesLinks = [...config.packages].some(
    (name) =>
      /(?:rehype|remark).*links?\b|relative.*links/.test(name) && !/external|autolink|validat/.test(name),
  )
  return readSite(tree, scope, {
    configs: [config],
    title: plainText(options.get('title')),
    base,
    flavour: starlightFlavour(tree, config),
    folders: [pageFolder(tree, folder)],
    publicFolder: posix.join(root.get('publicDir').text() ?? 'public', '.').replace(/\/$/, ''),
    urls: {
      endsInSlash: () => !isFileFormat,
      needsBase: ({ form }) => form?.kind === 'link' || form?.isHtml === true,
      filesNamed: ({ path, writtenIn }) =>
        rewritesLinks && /\.mdx?$/.test(path) ? [posix.join(posix.dirname(writtenIn), path)] : [],
      pageAt(url, byRoute) {
        const route = url.replace(isFileFormat ? /\/+$|\.html$/ : /\/+(?:index\.html)?$/, '')
        const plain = withoutLanguage(route, languages)
        return byRoute.get(route) ?? (plain === route ? undefined : byRoute.get(home + plain))
      },
      openRoutes: [...codeRoutes.map(patternOfFile), ...pluginRoutes(config, languages), /^\/404$/],
      coveringRoutes: specific.filter((each) => !each.startsWith('[')).map(patternOfFile),
      isUncertain:
        makesIds || !redirects.isWhole || root.get('base').isUnknown || options.get('locales').isUnknown,
    },
    redirects: redirects.rules,
    conventions: { redirectList: file ? redirectListIn(file, base) : undefined },
    navigation(nav) {
      const topics = calls
        .filter(({ module }) => module === 'starlight-sidebar-topics')
        .map(({ args }) => args.get(0))
      return [options.get('sidebar'), ...topics].flatMap((list) =>
        readSidebar(list, nav, tree.fileOf(folder), home),
      )
    },
  })
}

function pageFolder(tree: Tree, folder: string): PageFolder {
  const pageFile = /\.(?:mdx?|mdoc|markdown)$/
  const fields = (path: string): ReturnType<typeof fieldsOf> =>
    fieldsOf(tree.sources, tree.fileOf(folder, path))
  return {
    folder,
    route: '',
    isPartial: (path) => pageFile.test(path) && posix.basename(path).startsWith('_'),
    place(path) {
      if (!pageFile.test(path)) return undefined
      const { slug, draft } = fields(path)
      const own = path
        .replace(pageFile, '')
        .split('/')
        .map((name) => slugOf(name))
        .join('/')
      return draft === 'true' ? undefined : placeAt('', slug === undefined ? own : asRoute(slug).slice(1))
    },
  }
}

const usualRoutes: Record<string, string> = {
  'starlight-blog': 'blog',
  'starlight-typedoc': 'api',
  'starlight-tags': 'tags',
}

/** Plugins say where their pages go by a few usual names. */
function pluginRoutes({ calls }: ConfigFile, languages: string[]): RegExp[] {
  const starts = calls
    .filter(({ module }) => /starlight-/.test(module))
    .flatMap(({ module, args }) => {
      const argument = args.get(0)
      const all = argument.isList
        ? argument.items()
        : [argument, ...(module === 'starlight-versions' ? argument.get('versions').items() : [])]
      const named = all.flatMap((each) =>
        ['base', 'prefix', 'output', 'slug'].map((key) => each.get(key).data),
      )
      const routes = named.filter((each) => typeof each === 'string')
      return routes.length > 0 ? routes : (usualRoutes[module] ?? [])
    })
  return starts.flatMap((start) =>
    ['', ...languages].map((language) => patternUnder(posix.join(language, start))),
  )
}
