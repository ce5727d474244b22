import { posix } from 'node:path'
import { type ConfigFile, noConfigFile, readConfigFile, type Setting } from '../../formats/config/setting.ts'
import type { Tree } from '../../site/contract/tree.ts'

const absent = noConfigFile().root
const mostParents = 10

/** mkdocs.yml with the files that it inherits from, or zensical.toml. */
export class MkDocsConfig {
  readonly files: ConfigFile[] = []
  readonly isZensical: boolean

  constructor(private readonly tree: Tree) {
    let path = ['zensical.toml', 'mkdocs.yml', 'mkdocs.yaml'].find((name) => tree.has(name))
    this.isZensical = path === 'zensical.toml'
    while (path !== undefined && this.files.length < mostParents) {
      const file = readConfigFile(tree.sources, tree.fileOf(path))
      this.files.push(file)
      const parent = file.root.isObject ? withDefault(file.root.get('INHERIT')).text() : undefined
      path = parent && posix.join(posix.dirname(path), parent)
    }
  }

  get(...path: string[]): Setting {
    return this.layers(...path)[0] ?? absent
  }

  /** The options of a plugin, if the site uses it. */
  plugin(name: string): Setting | undefined {
    return this.listed('plugins', name)
  }

  extension(name: string): Setting | undefined {
    // TOML nests a name that has a dot.
    return (
      this.listed('markdown_extensions', name) ?? this.layers('markdown_extensions', ...name.split('.'))[0]
    )
  }

  /** The names of its plugins. */
  get plugins(): string[] {
    return this.entries('plugins').map(([name]) => name)
  }

  /** The text of its hooks and of the scripts that write pages. It is searched, and never run. */
  get code(): string {
    const scripts = [...textsOf(this.plugin('gen-files')?.get('scripts')), ...textsOf(this.get('hooks'))]
    const { sources } = this.tree
    return scripts
      .map((path) => sources.text(posix.join(this.tree.fileOf('.'), path.text() ?? '')) ?? '')
      .join('\n')
  }

  private layers(...path: string[]): Setting[] {
    return this.files
      .map(({ root }) => withDefault((this.isZensical ? root.get('project') : root).get(...path)))
      .filter((setting) => !setting.isAbsent && !setting.isUnknown && setting.data !== null)
  }

  private listed(key: string, name: string): Setting | undefined {
    return this.entries(key).find(([each]) => each === name)?.[1]
  }

  /** Each may be a list of names and of one-key maps, or a map. A list replaces the parent's, and a map adds to it. */
  private entries(key: string): Array<[string, Setting]> {
    const layers = this.layers(key)
    return (layers[0]?.isList ? layers.slice(0, 1) : layers)
      .flatMap((layer) => (layer.isList ? layer.items() : [layer]))
      .flatMap(
        (item): Array<[string, Setting]> => (item.isObject ? item.entries() : [[item.text() ?? '', absent]]),
      )
      .map(([name, options]) => [name.replace(/^(?:material\/|markdown\.extensions\.)/, ''), options])
  }
}

/** `!ENV [NAME, default]` stands for its default. */
function withDefault(setting: Setting): Setting {
  if (setting.tag !== '!ENV') return setting
  return setting.items().slice(1).at(-1) ?? absent
}

/** A setting that is one text, or a list of them. */
export function textsOf(setting: Setting | undefined): Setting[] {
  return setting?.isList ? setting.items() : typeof setting?.data === 'string' ? [setting] : []
}
