import type { Platform } from '../site/contract/platform.ts'
import type { Tree } from '../site/contract/tree.ts'

/** A site generator that is known by a file in its site's folder. */
export interface Generator {
  title: string
  /** The name of that file or folder. */
  sign: RegExp
  /** What else must hold, where the name alone is too common. `text` is the file's. */
  confirms?(text: string, tree: Tree): boolean
  /** Where it keeps its pages, if that folder exists. Otherwise they may lie anywhere in the site's. */
  pagesFolder?: string
  /** Sites in our own layouts use it too, so it counts only where no layout has a sign. */
  isFramework?: true
  /** Its layout, whose name is the title in lower case. Without one, its pages are not checked. */
  load?(): Promise<Pick<Platform, 'read' | 'rules'>>
}

const script = (name: string): RegExp => new RegExp(`^${name}\\.[cm]?[jt]s$`)
const holds =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(text)

/** The first that matches is taken. A generator with several signs has a row for each. */
export const generators: Generator[] = [
  {
    title: 'VitePress',
    sign: /^\.vitepress$/,
    confirms: (_text, tree) => tree.names('.vitepress').some((name) => /^config(?:\.|$)/.test(name)),
    load: () => import('./vitepress/index.ts'),
  },
  {
    title: 'Starlight',
    sign: script('astro\\.config'),
    confirms: holds(/@astrojs\/starlight/),
    pagesFolder: 'src/content',
    load: () => import('./starlight/index.ts'),
  },
  {
    title: 'MkDocs',
    sign: /^(?:mkdocs\.ya?ml|zensical\.toml)$/,
    pagesFolder: 'docs',
    load: () => import('./mkdocs/index.ts'),
  },
  {
    title: 'Mintlify',
    sign: /^(?:docs|mint)\.json$/,
    confirms: holds(/"navigation"\s*:/),
    load: () => import('./mintlify/index.ts'),
  },
  {
    title: 'Nextra',
    sign: script('next\\.config'),
    confirms: (text, tree) => /['"]nextra['"]/.test(text) || hasNextraMeta(tree),
    load: () => import('./nextra/index.ts'),
  },
  {
    title: 'Fumadocs',
    sign: script('source\\.config'),
    pagesFolder: 'content',
    load: () => import('./fumadocs/index.ts'),
  },
  {
    title: 'Fumadocs',
    sign: /^package\.json$/,
    confirms: holds(/"fumadocs-core"\s*:/),
    pagesFolder: 'content',
    load: () => import('./fumadocs/index.ts'),
  },

  { title: 'Hugo', sign: /^hugo\.(?:toml|ya?ml|json)$/, pagesFolder: 'content' },
  {
    title: 'Hugo',
    sign: /^config(?:\.(?:toml|ya?ml|json))?$/,
    confirms: isHugoConfig,
    pagesFolder: 'content',
  },
  { title: 'mdBook', sign: /^book\.toml$/, pagesFolder: 'src' },
  { title: 'Hexo', sign: /^package\.json$/, confirms: holds(/"hexo"\s*:/), pagesFolder: 'source' },
  { title: 'Jupyter Book', sign: /^_toc\.ya?ml$/ },
  { title: 'Jekyll', sign: /^_config\.ya?ml$/, confirms: (text, tree) => !onlyChoosesTheme(text, tree) },
  { title: 'Zola', sign: /^(?:config|zola)\.toml$/, confirms: isZolaConfig, pagesFolder: 'content' },
  { title: 'Sphinx', sign: /^conf\.py$/, confirms: holds(/myst_(?:parser|nb)|recommonmark|m2r/) },
  { title: 'VuePress', sign: /^\.vuepress$/ },
  { title: 'Rspress', sign: script('rspress\\.config'), pagesFolder: 'docs' },
  // At a repository's top, the links of these two work as they do on GitHub.
  {
    title: 'Docsify',
    sign: /^index\.html$/,
    confirms: (text, tree) => text.includes('$docsify') && !tree.has('.git'),
  },
  {
    title: 'GitBook',
    sign: /^\.gitbook$/,
    confirms: (_text, tree) => tree.has('SUMMARY.md') && !tree.has('.git'),
  },
  { title: 'DocFX', sign: /^docfx\.json$/ },
  { title: 'Quarto', sign: /^_quarto\.ya?ml$/ },
  { title: 'Fern', sign: /^fern\.config\.json$/ },
  { title: 'Eleventy', sign: script('(?:\\.eleventy|eleventy\\.config)') },

  { title: 'Astro', sign: script('astro\\.config'), pagesFolder: 'src', isFramework: true },
  { title: 'Gatsby', sign: script('gatsby-config'), isFramework: true },
  {
    title: 'Nuxt',
    sign: script('nuxt\\.config'),
    confirms: (_text, tree) => tree.has('content'),
    pagesFolder: 'content',
    isFramework: true,
  },
]

/** The generator whose sign lies in the tree's own folder. */
export function generatorOf(tree: Tree): Generator | undefined {
  const names = tree.entries().map(({ name }) => name)
  return generators.find(({ sign, confirms }) =>
    names.some(
      (name) => sign.test(name) && (confirms?.(tree.sources.text(tree.fileOf(name)) ?? '', tree) ?? true),
    ),
  )
}

/** A config may use Nextra through a package that wraps it. */
function hasNextraMeta(tree: Tree): boolean {
  const folders = ['app', 'content', 'pages'].flatMap((name) => [name, `src/${name}`])
  return folders.some((folder) =>
    tree.names(folder).some((name) => /^_meta\.(?:global\.)?[jt]sx?$/.test(name)),
  )
}

function isHugoConfig(text: string, tree: Tree): boolean {
  return tree.has('config/_default') ? tree.has('content') : /\bbaseURL\b/i.test(text) && tree.has('content')
}

function isZolaConfig(text: string, tree: Tree): boolean {
  return /^base_url\s*=/m.test(text) && tree.has('content')
}

/** GitHub Pages writes such a file into a repository whose Markdown is still meant to be read on GitHub. */
function onlyChoosesTheme(text: string, tree: Tree): boolean {
  const keys = [...text.matchAll(/^([\w-]+):/gm)].map(([, key]) => key)
  return (
    /^theme:\s*['"]?jekyll-theme-/m.test(text) &&
    keys.every((key) =>
      /^(?:theme|title|description|logo|show_downloads|google_analytics)$/.test(key ?? ''),
    ) &&
    !['Gemfile', '_layouts', '_includes', '_posts'].some((name) => tree.has(name))
  )
}
