import { posix } from 'node:path'
import { readConfigFile } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { Content, DocusaurusConfig } from './config.ts'
import { routeName } from './config.ts'
import { docFile } from './docs.ts'

/** A plugin's pages in one version. A blog has only the current one. */
export interface Instance extends Content {
  /** `current`, or a name in `versions.json`. */
  name: string
  label: string
  /** What follows the section in its URLs. Empty for the version that readers get by default. */
  version: string
  /** The plugin's own route. That of the default version may end in a path of its own. */
  plainSection: string
  sidebarsFile: string | undefined
}

/** The settings that decide where each version is served. */
const routeKeys = [
  'routeBasePath',
  'lastVersion',
  'includeCurrentVersion',
  'disableVersioning',
  'onlyIncludeVersions',
]

/** Whether a computed setting may put a plugin's pages at other URLs than it seems. */
export function hasComputedRoutes({ options }: Content): boolean {
  const versions = options.get('versions')
  return (
    [...routeKeys.map((key) => options.get(key)), options.get('numberPrefixParser')].some(
      ({ isUnknown }) => isUnknown,
    ) || versions.get('current', 'path').isUnknown
  )
}

/** Each version that a plugin publishes, the default one first. */
export function versionsOf(tree: Tree, config: DocusaurusConfig, content: Content): Instance[] {
  const { kind, id, options } = content
  const current = {
    ...content,
    name: 'current',
    label: '',
    plainSection: content.section,
    version: '',
    sidebarsFile: kind === 'docs' ? sidebarsOf(tree, config, content) : undefined,
  }
  const named = (name: string): string => posix.join(config.folder, id ? `${id}_${name}` : name)
  // A tree that is itself an older release of the site stands for one version.
  const isVersioned = kind === 'docs' && tree.source.version === '' && tree.has(named('versions.json'))
  if (!isVersioned || options.get('disableVersioning').flag()) return [current]

  const list = readConfigFile(tree.sources, tree.fileOf(named('versions.json')))
  for (const { at, message } of list.findings) config.notes.add(`${at.file}:${at.line}: ${message}.`)
  const listed = list.findings.length > 0 ? [] : (list.root.texts() ?? [])
  const older = listed.map((name) => ({
    ...current,
    name,
    folder: named(`versioned_docs/version-${name}`),
    sidebarsFile: tree.scriptNamed(named(`versioned_sidebars/version-${name}-sidebars`)),
  }))
  const only = options.get('onlyIncludeVersions').texts()
  const all = [...older, ...(options.get('includeCurrentVersion').flag() === false ? [] : [current])].filter(
    ({ name }) => only?.includes(name) ?? true,
  )
  const lastName = options.get('lastVersion').text()
  const last = all.find(({ name }) => name === lastName) ?? all[0]
  const placed = all.map((each) => {
    const own = options.get('versions', each.name)
    const usual = each === current ? 'next' : each.name
    return {
      ...each,
      label: own.get('label').text() ?? (each === current ? 'Next' : each.name),
      version: routeName(own.get('path').text() ?? (each === last ? '' : usual)),
    }
  })
  const main = placed.find(({ version }) => version === '') ?? placed.find(({ name }) => name === last?.name)
  if (!main) return [current]
  const others = placed.filter((each) => each !== main)
  // The default version may have a path too, which then belongs to its section.
  const first = { ...main, section: routeName(`${main.section}/${main.version}`), version: '' }
  const [unreleased, rest] = [true, false].map((wanted) =>
    others.filter(({ name }) => (name === 'current') === wanted),
  ) as [Instance[], Instance[]]
  if (hasPages(tree, first)) return [first, ...unreleased, ...rest]
  // A script cuts it from the current docs when the site is built.
  const { folder, sidebarsFile } = current
  const absent = unreleased.map((each) => ({ ...each, folder: first.folder }))
  return [{ ...first, name: 'current', folder, sidebarsFile }, ...absent, ...rest]
}

export function hasPages(tree: Tree, { folder }: Pick<Content, 'folder'>): boolean {
  return tree.files(folder).some((path) => docFile.test(path))
}

/** Docusaurus reads no sidebars file unless it is named, but the config that names it may lie elsewhere. */
function sidebarsOf(
  tree: Tree,
  { root, folder }: DocusaurusConfig,
  { id, options }: Content,
): string | undefined {
  const stated = options.get('sidebarPath').text()
  if (stated) {
    const path = posix.join(folder, stated)
    // Its loader also takes `sidebars.js` for `sidebars.ts`.
    return tree.has(path) ? path : (tree.scriptNamed(path.replace(/\.[cm]?js$/, '')) ?? path)
  }
  const isGuessed = id === '' && (options.get('sidebarPath').isUnknown || !root.isObject)
  return isGuessed ? tree.scriptNamed(posix.join(folder, 'sidebars')) : undefined
}
