import type { SourceFile, Sources } from '../../base/files/sources.ts'
import type { FindingDetails } from '../../base/finding.ts'
import type { Location } from '../../base/text/location.ts'
import { startOf } from '../../base/text/location.ts'
import { findFrontMatter } from '../front-matter/block.ts'
import type { PackageCall } from './interpret.ts'
import { Modules } from './module.ts'
import { bounded, isUnknown, memberOf, unknown, type Value } from './value.ts'
import { readYaml } from './yaml.ts'

/** Another platform's config, read as data and never run. */
export interface ConfigFile {
  root: Setting
  /** Why it cannot be read. Its root is then unknown. */
  findings: FindingDetails[]
  /** The packages that it, or a file that it uses, imports. */
  packages: ReadonlySet<string>
  /** The calls that it makes of packages' functions, such as plugins, each with the list of its arguments. */
  calls: Array<Omit<PackageCall, 'args'> & { args: Setting }>
  /** The files that were read. */
  files: string[]
  /** Gains a line for each setting that is asked for, and is unknown. */
  notes: Set<string>
}

/** Reads JSON, YAML, TOML, or one export of a JavaScript or TypeScript module. */
export function readConfigFile(sources: Sources, file: string, name = 'default'): ConfigFile {
  const modules = new Modules(sources, file)
  const { exports, findings } = modules.read(file)
  const notes = new Set<string>()
  let value = memberOf(exports, name)
  if ('plain' in value && value.plain === undefined) value = memberOf(exports, 'default')
  if ('plain' in value && value.plain === undefined) {
    findings.push({ at: startOf(file), message: `the file has no ${name} export` })
    value = { at: value.at, plain: unknown }
  }
  const root = new Setting(bounded(unwrapped(value)), 'the config', notes)
  return {
    root,
    calls: modules.calls.map((call) => ({
      ...call,
      get args(): Setting {
        return new Setting(
          bounded({ at: exports.at, fields: new Map(call.args.map((each, index) => [String(index), each])) }),
          call.name,
          notes,
        )
      },
    })),
    files: modules.files,
    findings,
    packages: modules.packages,
    notes,
  }
}

/** For a site that has no config, so that every setting is absent. */
export function noConfigFile(): ConfigFile {
  const notes = new Set<string>()
  return {
    root: new Setting({ at: () => startOf(''), plain: undefined }, '', notes),
    findings: [],
    calls: [],
    files: [],
    packages: new Set(),
    notes,
  }
}

/** A page's front matter. It is absent where there is none, or it is not valid. */
export function frontMatterOf(source: SourceFile): Setting {
  const block = findFrontMatter(source.text)
  const value = block && readYaml(source, block.yamlStart, block.yamlStart + block.yaml.length)
  return value && !('message' in value) ? new Setting(bounded(value), '', new Set()) : noConfigFile().root
}

/** A function stands for what it returns, and a wrapper such as `defineConfig({…})` for what it is given. */
function unwrapped(value: Value, depth = 0): Value {
  const inner = value.call ? value.call([]) : value.args?.[0]
  return inner && depth < 10 && typeof inner.plain !== 'string' ? unwrapped(inner, depth + 1) : value
}

/** A part of a config. Each reader gives nothing when the part is absent, unknown or of another type. */
export class Setting {
  constructor(
    private readonly value: Value,
    /** The nearest key at or above it. */
    readonly name: string,
    private readonly notes: Set<string>,
    /** The unknown setting that it would be a part of. */
    private readonly cause?: Setting,
  ) {}

  get at(): Location {
    return this.value.at()
  }

  get isUnknown(): boolean {
    return isUnknown(this.value) || this.value.call !== undefined
  }

  get isAbsent(): boolean {
    return 'plain' in this.value && this.value.plain === undefined
  }

  get isList(): boolean {
    return this.value.items !== undefined
  }

  get isObject(): boolean {
    return this.value.fields !== undefined
  }

  /** Whether it is an object that may have more fields than are known. */
  get isOpen(): boolean {
    return this.value.isOpen === true
  }

  get tag(): string | undefined {
    return this.value.tag
  }

  /** Where the name of one of its fields stands. */
  keyAt(key: string): Location {
    return this.value.keys?.get(key)?.() ?? this.get(key).at
  }

  /** What a function returns, or what a wrapper is given. */
  unwrapped(): Setting {
    return this.part(bounded(unwrapped(this.value)))
  }

  /** The package that an unknown value comes from. */
  get module(): string | undefined {
    return this.value.module
  }

  /** As plain data, with `unknown` in it. */
  get data(): unknown {
    const { items, fields, plain } = this.value
    if (items) return items.map((item) => this.part(item).data)
    if (fields) return Object.fromEntries(this.entries().map(([key, { data }]) => [key, data]))
    return this.isUnknown ? unknown : plain
  }

  /** What it may be: itself when it is known, and else each known side of the conditions that it depends on. */
  candidates(): Setting[] {
    const { candidates } = this.value
    return candidates ? candidates.flatMap((each) => this.part(each).candidates()) : [this]
  }

  get(...path: Array<string | number>): Setting {
    return path.reduce<Setting>((parent, key) => {
      const cause = parent.cause ?? (parent.isUnknown ? parent : undefined)
      const name = typeof key === 'string' ? key : parent.name
      return new Setting(memberOf(parent.value, String(key)), name, this.notes, cause)
    }, this)
  }

  text(): string | undefined {
    const { plain } = this.noted().value
    return typeof plain === 'string' ? plain : undefined
  }

  flag(): boolean | undefined {
    const { plain } = this.noted().value
    return typeof plain === 'boolean' ? plain : undefined
  }

  /** Only when every item is known. */
  texts(): string[] | undefined {
    const texts = this.items().map((item) => item.text())
    return this.isList && texts.every((text) => text !== undefined) ? texts : undefined
  }

  items(): Setting[] {
    return this.noted().value.items?.map((item) => this.part(item)) ?? []
  }

  entries(): Array<[string, Setting]> {
    return [...(this.noted().value.fields?.keys() ?? [])].map((key) => [key, this.get(key)])
  }

  private part(value: Value): Setting {
    return new Setting(value, this.name, this.notes)
  }

  private noted(): this {
    if (this.isUnknown) {
      const { at, name } = this.cause ?? this
      this.notes.add(
        `${at.file}:${at.line}: ${name} is computed, and the file is never run, so it is not known.`,
      )
    }
    return this
  }
}
