import { SourceMap, type SourceMapping } from 'node:module'
import { posix } from 'node:path'
import type { BuildFailure } from 'esbuild'
import type { Node } from 'estree'
import { messageOf } from '../../base/errors.ts'
import type { Sources } from '../../base/files/sources.ts'
import { SourceFile } from '../../base/files/sources.ts'
import type { FindingDetails } from '../../base/finding.ts'
import { esbuild } from '../../base/runtime/late-imports.ts'
import { LineIndex, startOf } from '../../base/text/location.ts'
import { spanOfNode } from '../data/computed.ts'
import { readJsonFile, textOrFinding } from '../data/data-file.ts'
import { parseProgram } from '../data/program.ts'
import { Interpreter, type PackageCall } from './interpret.ts'
import { readToml } from './toml.ts'
import { unknown, type Value, valueOfData } from './value.ts'
import { readYaml } from './yaml.ts'

interface Module {
  exports: Value
  findings: FindingDetails[]
}

/** JavaScript, and the way from its offsets back to those of the text that it was made from. */
interface Script {
  code: string
  original(offset: number): number
}

const endings = [
  '',
  '.ts',
  '.tsx',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.mts',
  '.cts',
  '.json',
  '/index.ts',
  '/index.js',
  '/index.mts',
  '/index.tsx',
]
const mostModules = 100

/** A config and the local files that it imports. Each is read when one of its values is first needed. */
export class Modules {
  readonly packages = new Set<string>()
  readonly calls: PackageCall[] = []
  /** All of them together get this many steps. */
  readonly budget = { steps: 1_000_000 }
  private readonly known = new Map<string, Module>()

  constructor(
    private readonly sources: Sources,
    private readonly entry: string,
  ) {}

  get files(): string[] {
    return [...this.known.keys()]
  }

  read(file: string): Module {
    const known = this.known.get(file)
    if (known) return known
    // A file that imports itself finds nothing known.
    const module: Module = { exports: { at: () => startOf(file), plain: unknown }, findings: [] }
    this.known.set(file, module)
    return Object.assign(module, /\.jsonc?$/i.test(file) ? this.readJson(file) : this.readText(file))
  }

  /** What an import or a `require` gives. A package is known only by its name. */
  imported(name: string, from: string, at: Value['at']): Value {
    const paths = localPaths(name, from)
    if (paths.length === 0) return { at, plain: unknown, module: name.replace(/^node:/, '') }
    const stems = paths.flatMap((path) => [path, path.replace(/\.([cm]?)js$/, '.$1ts')])
    const file = stems
      .flatMap((stem) => endings.map((ending) => stem + ending))
      .find(
        (each) => /\.(?:[cm]?[jt]sx?|json)$/.test(each) && this.sources.disk.has(this.sources.pathOf(each)),
      )
    return file && this.known.size < mostModules ? this.read(file).exports : { at, plain: unknown }
  }

  /** A file's folder, from that of the config, which is where a config's own paths start. */
  folderOf(file: string): string {
    return posix.relative(posix.dirname(this.entry), posix.dirname(file)) || '.'
  }

  private readJson(file: string): Partial<Module> {
    const { value, findings, locate, complete } = readJsonFile(this.sources, file)
    if (!complete && value === undefined) return { findings }
    return { exports: exportsOf(valueOfData(value, locate)), findings }
  }

  private readText(file: string): Partial<Module> {
    const text = textOrFinding(this.sources, file)
    if (typeof text !== 'string') return { findings: [text] }
    const source = new SourceFile(file, text)
    if (!/\.(?:ya?ml|toml)$/i.test(file)) return this.readScript(source)
    const data = /\.toml$/i.test(file) ? readToml(source) : readYaml(source)
    return 'message' in data ? { findings: [data] } : { exports: exportsOf(data) }
  }

  private readScript(source: SourceFile): Partial<Module> {
    const { file, text } = source
    const needsCompiling =
      /\.(?:[cm]?ts|[jt]sx)$/i.test(file) || /[(:=,]\s*<[A-Za-z>].*(?:<\/|\/>)/s.test(text)
    const script = needsCompiling ? compiled(source) : { code: text, original: (offset: number) => offset }
    if ('message' in script) return { findings: [script] }
    const program = parseProgram(script.code)
    if ('findings' in program) {
      const findings = program.findings.map(({ offset, ...rest }) => ({
        at: source.locate(script.original(offset)),
        ...rest,
      }))
      return { findings }
    }
    const place =
      (node: Node): Value['at'] =>
      () => {
        const { start, end } = spanOfNode(node)
        const offset = script.original(start)
        return /["'`]/.test(text.charAt(offset))
          ? source.locate(offset + 1, end - start - 2)
          : source.locate(offset)
      }
    return { exports: new Interpreter(this, file, place).run(program) }
  }
}

function exportsOf(data: Value): Value {
  return {
    at: data.at,
    fields: new Map([...(data.fields ?? []), ['default', data], ['module.exports', data]]),
  }
}

/** By custom, `@/` and `~/` stand for the project's folder or its `src`, so each folder above the file is tried. */
function localPaths(name: string, from: string): string[] {
  if (/^\.\.?(?:\/|$)/.test(name)) return [posix.join(posix.dirname(from), name)]
  if (!/^[@~]\//.test(name)) return []
  const folders = from.split('/').map((_, depth, names) => posix.join('.', ...names.slice(0, depth)))
  return [...folders, 'src'].map((folder) => posix.join(folder, name.slice(2)))
}

/** Without its types and its JSX. */
function compiled(source: SourceFile): Script | FindingDetails {
  const lines = new LineIndex(source.text)
  const isTypeScript = /\.[cm]?tsx?$/i.test(source.file)
  try {
    const loader = isTypeScript ? (/x$/i.test(source.file) ? 'tsx' : 'ts') : 'jsx'
    const options = { loader, sourcemap: true, charset: 'utf8', logLevel: 'silent' } as const
    const { code, map } = esbuild().transformSync(source.text, options)
    const [codeLines, sourceMap] = [new LineIndex(code), new SourceMap(JSON.parse(map))]
    const original = (offset: number): number => {
      const { line, column } = codeLines.position(offset)
      const { originalLine = 0, originalColumn = 0 } = sourceMap.findEntry(
        line - 1,
        column - 1,
      ) as Partial<SourceMapping>
      return lines.offset({ line: originalLine + 1, column: originalColumn + 1 })
    }
    return { code, original }
  } catch (error) {
    const [{ text = messageOf(error), location = null } = {}] = (error as Partial<BuildFailure>).errors ?? []
    const at = { file: source.file, line: location?.line ?? 1, column: (location?.column ?? 0) + 1 }
    return { at, message: `invalid ${isTypeScript ? 'TypeScript' : 'JavaScript'}: ${text}` }
  }
}
