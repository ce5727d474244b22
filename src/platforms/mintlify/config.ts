import { posix } from 'node:path'
import { isAbsoluteUrl, splitUrl } from '../../base/text/url.ts'
import { type ConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'
import type { NavNode, Page } from '../../site/model/model.ts'
import { group, type Navigation } from '../kit/navigation.ts'
import { asRoute, patternUnder } from '../kit/route-patterns.ts'

const titleKeys = ['tab', 'anchor', 'dropdown', 'product', 'version', 'language', 'group', 'item']
const listKeys = [
  'tabs',
  'anchors',
  'dropdowns',
  'products',
  'versions',
  'languages',
  'groups',
  'menu',
  'pages',
]
/** Such as `GET /disks`, or the same after the name of a file. */
const operation = /(?:^|\s)(?:GET|POST|PUT|PATCH|DELETE|HEAD|OPTIONS|TRACE|WEBHOOK)\s/i
const deepest = 50

/** docs.json or mint.json, with the files that its `$ref`s insert. */
export class MintlifyConfig {
  readonly file: string
  private readonly byName = new Map<string, ConfigFile>()

  constructor(private readonly tree: Tree) {
    this.file = tree.fileOf(tree.has('docs.json') || !tree.has('mint.json') ? 'docs.json' : 'mint.json')
  }

  get files(): ConfigFile[] {
    this.listedPaths()
    return [...this.byName.values()]
  }

  get(key: string): Setting {
    return this.followed(this.open(this.file).get(key))
  }

  /** The paths of the pages in the navigation. */
  listedPaths(): Set<string> {
    const paths = this.entries().flatMap((entry) => entry.text() ?? [])
    return new Set(paths.map((path) => asRoute(path).slice(1)))
  }

  /** Where the pages that are made from API descriptions lie. */
  apiRoutes(): RegExp[] {
    const holders = [
      ...this.entries(),
      this.get('api'),
      this.open(this.file),
      ...this.get('tabs').items(),
      ...this.get('anchors').items(),
    ]
    return holders
      .filter((entry) => entry.isObject)
      .flatMap((entry) =>
        ['openapi', 'asyncapi']
          .map((key) => entry.get(key))
          .filter((api) => !api.isAbsent)
          .flatMap((api) => {
            const source = (api.isObject ? api.get('source') : api).text() ?? ''
            const text = isAbsoluteUrl(source)
              ? ''
              : (this.tree.sources.text(posix.join(this.tree.fileOf('.') || '.', source)) ?? '')
            const moved = [...text.matchAll(/\bhref["']?:\s*["']?(\/[^\s"',]+)/g)].map(
              ([, path = '']) => path,
            )
            const folder = (api.isObject ? api.get('directory') : entry.get('url')).text() ?? 'api-reference'
            return [folder, ...moved].map(patternUnder)
          }),
      )
  }

  sidebar(nav: Navigation, entry = this.get('navigation'), depth = 0): NavNode[] {
    const text = entry.text()
    if (text !== undefined) return pageEntry(entry, text, nav)
    const title = titleKeys.map((key) => entry.get(key).data).find((each) => typeof each === 'string')
    const children = this.childrenOf(entry, depth).flatMap((child) => this.sidebar(nav, child, depth + 1))
    const href = entry.isObject ? entry.get('href') : undefined
    return children.length === 0 && href?.text()
      ? nav.link(href.text() ?? '', title, href.at)
      : group(title, children)
  }

  private entries(entry = this.get('navigation'), depth = 0): Setting[] {
    return [entry, ...this.childrenOf(entry, depth).flatMap((child) => this.entries(child, depth + 1))]
  }

  private childrenOf(entry: Setting, depth: number): Setting[] {
    if (depth > deepest) return []
    const parts = entry.isObject ? ['root', ...listKeys].map((key) => entry.get(key)) : entry.items()
    return parts.filter((part) => !part.isAbsent).map((part) => this.followed(part))
  }

  private followed(setting: Setting): Setting {
    const name = setting.isObject ? setting.get('$ref').text() : undefined
    return name === undefined ? setting : this.open(posix.join(posix.dirname(setting.at.file), name))
  }

  private open(file: string): Setting {
    const config = this.byName.get(file) ?? readConfigFile(this.tree.sources, file)
    this.byName.set(file, config)
    return config.root
  }
}

function pageEntry({ at }: Setting, text: string, nav: Navigation): NavNode[] {
  if (operation.test(text)) return []
  if (isAbsoluteUrl(text)) return nav.link(text, undefined, at)
  const written = splitUrl(text).path
  const nameOf = ({ slug, isIndex }: Page): string =>
    (written.startsWith('/') ? '/' : '') + posix.join(slug, isIndex ? 'index' : '')
  return nav.entryAt(asRoute(written), { at, written, nameOf })
}
