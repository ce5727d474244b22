import { posix } from 'node:path'
import type { Tree } from '../../site/contract/tree.ts'
import type { IncludeSyntax } from '../../site/model/model.ts'
import { routeOf } from '../../site/model/routes.ts'
import { importedFile } from '../kit/imports.ts'
import { includesFrom } from '../kit/includes.ts'
import type { DocusaurusConfig } from './config.ts'

/** The routes at which Docusaurus serves what is not among the docs: the blog, React pages, tags and other versions. */
export function suppliedRoutes(
  tree: Tree,
  folder: string,
  { instances, otherRoutes }: DocusaurusConfig,
): string[] {
  const pages = tree
    .files(posix.join(folder, 'src/pages'))
    .filter((path) => /\.(?:[jt]sx?|mdx?)$/.test(path))
    .map((path) => `/${path.replace(/(?:(?:^|\/)index)?\.\w+$/, '')}`)
  const versions = tree
    .names(folder)
    .filter((name) => name.endsWith('versioned_docs'))
    .flatMap((name) => tree.names(posix.join(folder, name)))
  const within = ['tags', 'next', ...versions.map((name) => name.replace(/^version-/, ''))]
  return [
    '/blog',
    '/search',
    ...otherRoutes,
    ...tree.names(posix.join(folder, 'i18n')).map((locale) => `/${locale}`),
    ...pages.filter((route) => route !== '/'),
    ...instances.flatMap(({ section }) => within.map((name) => routeOf(section, '', name))),
  ]
}

/** The components that a site adds for every page, by wrapping the theme's list of them. */
export function globalComponents(tree: Tree, folder: string): string[] {
  const theme = posix.join(folder, 'src/theme')
  return tree
    .files(theme)
    .filter((path) => /^MDXComponents(?:\/index)?\.[jt]sx?$/.test(path))
    .flatMap((path) => [...new Set(tree.sources.text(tree.fileOf(theme, path))?.match(/\b[A-Z]\w*/g))])
}

/** Imports name files from the page or from `@site`. Forks of HashiCorp's sites also keep `@include`. */
export function importsAndIncludes(tree: Tree, folder: string): IncludeSyntax {
  const partials = includesFrom(tree.fileOf(posix.join(folder, 'content/partials')))
  return {
    ...partials,
    candidates: (name, fromFile) =>
      /^(?:\.\.?|@site)\//.test(name)
        ? [importedFile(name, fromFile, tree.fileOf(folder))]
        : partials.candidates(name, fromFile),
    nameOf: (file) =>
      partials.nameOf(file).startsWith('../')
        ? `@site/${posix.relative(tree.fileOf(folder) || '.', file)}`
        : partials.nameOf(file),
  }
}
