import { posix } from 'node:path'
import { decodeUrlPart, under } from '../../base/text/url.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { mediaFile } from '../../site/contract/tree.ts'
import { asRoute, patternUnder } from '../kit/route-patterns.ts'
import { generatorRules, readSite } from '../kit/site.ts'
import type { UrlRules } from '../kit/url-links.ts'
import { MkDocsConfig, textsOf } from './config.ts'
import { mkdocsFlavour } from './flavour.ts'
import { readNav, readRedirects, redirectListOf } from './navigation.ts'
import { type Pages, readPages } from './pages.ts'

export const rules = generatorRules

export async function read(tree: Tree, scope: Scope): Promise<TreeReading | undefined> {
  const config = new MkDocsConfig(tree)
  const pages = await readPages(tree, config)
  const siteUrl = config.get('site_url').text() ?? ''
  const base = URL.canParse(siteUrl) ? asRoute(decodeUrlPart(new URL(siteUrl).pathname)) : undefined
  const includers = ['pymdownx.snippets', 'markdown_include.include', 'mdx_include'].flatMap(
    (name) => config.extension(name) ?? [],
  )
  const snippetFolders = includers
    .flatMap((options) => textsOf(options.get('base_path')))
    .map((path) =>
      path.tag === '!relative'
        ? (path.text() ?? '').replace('$config_dir', '.').replace('$docs_dir', pages.folder.folder)
        : (path.text() ?? '.'),
    )
  // The build may run in the config's folder, or at the top of the repository.
  const includedFiles = (name: string, from: string): string[] => [
    ...[...snippetFolders, '.'].flatMap((folder) =>
      ['.', '..'].map((start) => posix.join(tree.fileOf(start), folder, name)),
    ),
    ...(config.extension('pymdownx.snippets')?.get('base_path').tag
      ? [posix.join(posix.dirname(from), name)]
      : []),
  ]
  return readSite(tree, scope, {
    configs: config.files,
    title: config.get('site_name').text(),
    base,
    flavour: mkdocsFlavour(tree, config, includedFiles),
    folders: [pages.folder],
    isClosed: true,
    includedFiles,
    urls: urlRules(tree, config, pages, base),
    redirects: readRedirects(config, pages),
    conventions: { redirectList: redirectListOf(config, pages) },
    navigation: (nav) => readNav(config.get('nav'), nav, pages),
  })
}

function urlRules(tree: Tree, config: MkDocsConfig, pages: Pages, base: string | undefined): UrlRules {
  const hasFolderUrls = config.get('use_directory_urls').data !== false
  const isFromDocs = [['absolute_links'], ['links', 'absolute_links']].some(
    (path) => config.get('validation', ...path).data === 'relative_to_docs',
  )
  // Without site_url, or with versions, the site lies in a folder of the host whose name we do not know.
  const hasUnknownStart =
    base === undefined || config.plugins.includes('mike') || !config.get('extra', 'version').isAbsent
  const findsByName = config.plugins.some((name) => /^(?:autolinks|ezlinks|roamlinks)$/.test(name))
  const overrides = config.get('theme', 'custom_dir').text()
  const isInTheme = (route: string): boolean =>
    themeFiles.test(route) || (overrides !== undefined && /\.\w+$/.test(route) && tree.has(overrides + route))
  const isWritten = generatedRoutes(config)
  const blog = config.plugin('blog')
  return {
    endsInSlash: ({ isIndex }) => hasFolderUrls || isIndex,
    needsBase: () => true,
    filesNamed({ path, from, form }) {
      if (form?.isHtml && !config.isZensical) return []
      if (path.startsWith('/')) return isFromDocs ? pages.filesFor(posix.join(pages.top, path), from) : []
      const byName = findsByName ? pages.filesEndingIn(path) : []
      return [
        ...pages.filesFor(posix.join(posix.dirname(from.file), path.replace(/\/+$/, '')), from),
        ...byName,
      ]
    },
    pathsOf({ path, from }, asBrowser): string[] {
      const [start, urls] = [base ?? '', asBrowser(path)]
      if (!path.startsWith('/')) {
        const fromFile = posix.join('/', posix.relative(pages.top, posix.dirname(from.file)), path)
        return config.isZensical || isInTheme(fromFile) ? [...urls, start + fromFile] : urls
      }
      const names = hasUnknownStart ? (under(start, path)?.split('/') ?? []) : []
      const depths = [2, 3].filter((depth) => names.length > depth)
      return [...urls, ...depths.map((depth) => `${start}/${names.slice(depth).join('/')}`)]
    },
    pageAt(path, byRoute) {
      const page = byRoute.get(path.replace(/\/+(?:index\.html)?$|\.html$/, ''))
      const isFolder = hasFolderUrls || page?.isIndex
      return (/\/(?:index\.html)?$/.test(path) ? isFolder : !path.endsWith('.html') || !isFolder)
        ? page
        : undefined
    },
    // The theme gives these to comments, lines of code and footnotes.
    idOf: ({ fragment }) =>
      /^(?:__comments|__codelineno-|__span-|fn(?:ref)?:)/.test(fragment) ? '' : fragment,
    openRoutes: blog
      ? [
          new RegExp(
            `${patternUnder(blog.get('blog_dir').text() ?? 'blog').source}(?!.*\\.(?:md|png|jpe?g|gif|svg|webp)$)`,
          ),
        ]
      : [],
    mayBeGenerated: (route, release) => isInTheme(route) || isWritten?.(route, release) === true,
    isUncertain: config.plugins.some((name) => /^(?:monorepo|multirepo|simple|projects)$/.test(name)),
  }
}

const themeFiles = /^\/(?:img\/favicon\.ico|assets\/images\/favicon\.png|(?:404|search)\.html)$/
const writesPages = /^(?:gen-files|api-autonav|autoapi|mkdocs-autoapi|mkapi|gallery|mkdoxy)$/

/** A script may write a whole folder, or a file that it names. */
function generatedRoutes(config: MkDocsConfig): UrlRules['mayBeGenerated'] {
  const { code } = config
  const writesFolders =
    config.plugins.some((name) => writesPages.test(name)) || /\bon_(?:files|pre_build)\b/.test(code)
  if (!writesFolders) return undefined
  return (route, { pages }) => {
    const [folder, name] = [posix.dirname(route), posix.basename(route)]
    if (/\.md(?:\/|$)/.test(route) || mediaFile.test(route)) return false
    if (code.includes(`${name}.md`)) return true
    if (folder === '/') return code.includes(`"${name}`) || /^(?:reference|api)$/.test(name)
    return !pages.some((page) => `${page.route}/`.startsWith(`${folder}/`))
  }
}
