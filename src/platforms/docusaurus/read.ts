import { posix } from 'node:path'
import { isLanguageTag } from '../../site/config/languages.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import type { Scope, TreeReading } from '../../site/contract/platform.ts'
import { withoutHouseRules } from '../../site/contract/platform.ts'
import type { Tree } from '../../site/contract/tree.ts'
import { addLinkedFiles } from '../kit/linked-files.ts'
import type { DocusaurusConfig } from './config.ts'
import { notesOn, readConfig } from './config.ts'
import { docusaurusDialect } from './dialect.ts'
import { docFile } from './docs.ts'
import { docusaurusLinks } from './links.ts'
import { markdownSettings } from './markdown.ts'
import { findingsOn, linksOf, themeItems } from './navbar.ts'
import { additionsOf } from './plugins.ts'
import { addRedirects, clientRedirects } from './redirects.ts'
import { idReferences, importReferences, routeReferences } from './references.ts'
import type { Version } from './release.ts'
import { listVersion, readNavigation } from './release.ts'
import { doubtedRules } from './remark-plugins.ts'
import { otherRoutesOf } from './routes.ts'
import { SiteFiles } from './site-files.ts'
import { localesOf } from './translations.ts'
import type { Instance } from './versions.ts'
import { hasPages, versionsOf } from './versions.ts'

const rules: SiteConfig['rules'] = {
  ...withoutHouseRules,
  'unsafe-html': 'warning',
  'invalid-prop': 'warning',
}

/** Reads the site whose config lies in `folder`. Each version is a release, and the default one has the blog too. */
export async function readDocusaurus(
  tree: Tree,
  folder: string,
  scope: Scope,
): Promise<TreeReading | undefined> {
  const config = readConfig(tree, folder)
  const { root, staticFolders } = config
  const additions = additionsOf(root)
  const files = new SiteFiles(tree, folder, additions.folders, scope.translations)
  const all = config.contents.flatMap((content) => versionsOf(tree, config, content))
  const read = all.filter((each) => each.version === '' || (isChosen(each, scope) && hasPages(tree, each)))
  const unread = all.filter((each) => !read.includes(each))
  const routes = otherRoutesOf(tree, config, additions, { read, unread })
  const settings = {
    files,
    routes,
    instances: all.map((each) => ({ ...each, folder: tree.fileOf(each.folder) || '.' })),
    staticFolders: staticFolders.map((name) => tree.fileOf(name)),
    trailingSlash: root.get('trailingSlash').flag(),
  }
  const dialect = docusaurusDialect(markdownSettings(tree, config), (index) =>
    docusaurusLinks(index, settings),
  )
  const versions: Version[] = []
  for (const name of new Set(['', ...read.map(({ version }) => version)]))
    versions.push(
      await listVersion(
        tree,
        read.filter(({ version }) => version === name),
        { config, files, dialect },
      ),
    )
  const [main] = versions
  if (!main?.release.pages.length) return undefined
  // Pages import examples and READMEs from anywhere in their repository.
  if (tree.source.version === '') tree.sources.widen(tree.sources.pathOf(files.repository.top))
  const releases = versions.map(({ release }) => release)
  const lang = root.get('i18n', 'defaultLocale').text()
  const doubted = doubtedRules(tree, config)
  const reading = {
    releases,
    rules: { ...rules, ...doubted },
    title: root.get('title').text(),
    lang: lang && isLanguageTag(lang) ? lang : undefined,
    versions: all.flatMap(({ name, version }) => [name, version]).filter(Boolean),
  }
  if (scope.pagesOnly) return reading

  const notes = [
    ...tree.notesOn([...read.map((each) => each.folder), ...staticFolders]),
    ...unreadNotes(tree, config, all, unread),
  ]
  if (Object.keys(doubted).length > 0)
    notes.push(
      `The site's remark plugins are not run, so these rules only warn: ${Object.keys(doubted).join(', ')}.`,
    )
  const items = themeItems(root)
  const redirects = clientRedirects(root)
  for (const version of versions) {
    const { release } = version
    const scopes = readNavigation(version, {
      ...routes,
      isGenerated: files.isGenerated,
      notes,
    })
    const isMain = version === main
    if (isMain) release.findings.push(...findingsOn(items, scopes))
    const texts = [...release.pages.map(({ file }) => file), ...release.partials]
    release.conventions.references = () => [
      ...importReferences(tree, texts, files.top),
      ...scopes.flatMap((each) => idReferences(each, isMain ? config.file : undefined)),
      ...routeReferences(version, [
        ...linksOf(items),
        ...redirects.map(({ written, destinationAt }) => ({
          target: written.destination,
          at: destinationAt,
        })),
      ]),
    ]
    addLinkedFiles(release, tree.sources, (path, from) => {
      const file = files.named(path, from)
      return !docFile.test(file) && files.repository.kindOf(file) === 'file' ? file : undefined
    })
  }
  // An image of the current docs is served at its URL without a version too, as their pages are.
  for (const [path, file] of releases.flatMap(({ isUnreleased, assets }) =>
    isUnreleased ? [...assets] : [],
  ))
    if (!main.release.assets.has(path)) main.release.assets.set(path, file)
  main.release.links = linksOf(items)
  addRedirects(versions, redirects, routes)
  const isOwnTree = tree.source.version === '' && !scope.translations
  const locales = isOwnTree ? localesOf(tree, config, read, releases, notes) : []
  return { ...reading, locales, notes: [...notesOn(config), ...notes] }
}

/** The default version and the current one are always read. */
function isChosen({ name, version }: Instance, { versions = ['all'], also = [] }: Scope): boolean {
  return (
    name === 'current' ||
    also.includes(version) ||
    versions.some((wanted) => wanted === 'all' || wanted === name || wanted === version)
  )
}

function unreadNotes(
  tree: Tree,
  config: DocusaurusConfig,
  published: Instance[],
  unread: Instance[],
): string[] {
  const names = [...new Set(unread.filter((each) => hasPages(tree, each)).map(({ name }) => name))]
  const folders = config.contents.flatMap(({ kind, id, folder }) => {
    const older = posix.join(config.folder, id ? `${id}_versioned_docs` : 'versioned_docs')
    return kind === 'docs' ? [folder, ...tree.names(older).map((name) => `${older}/${name}`)] : []
  })
  const unpublished = folders.filter(
    (folder) => !published.some((each) => each.folder === folder) && hasPages(tree, { folder }),
  )
  return [
    ...(names.length > 0
      ? [
          `Not read: ${names.length > 1 ? 'versions' : 'version'} ${names.join(', ')}. Add --versions all to read every version.`,
        ]
      : []),
    ...(unpublished.length > 0
      ? [`Not read: ${unpublished.join(', ')}, which the site does not publish.`]
      : []),
  ]
}
