import { createHash } from 'node:crypto'
import { SourceMap, type SourceMapping } from 'node:module'
import { dirname, relative, resolve } from 'node:path'
import type { BuildFailure, Metafile, Plugin } from 'esbuild'
import { messageOf, UserError } from '../../base/errors.ts'
import { acorn } from '../../base/runtime/late-imports.ts'
import { placeDefinitions, siteImports } from './site-imports.ts'

export interface UserModule {
  exports: Record<string, unknown>
  /** The absolute paths of the local files that it was made from. */
  inputs: string[]
  /** Of the bundled code. */
  hash: string
}

export interface UserModuleOptions {
  plugins?: Plugin[]
  /** Stands in for the entry file's text. */
  contents?: string
}

/** A module that could not be read, compiled or run. `file` is absolute. */
export class UserModuleError extends UserError {
  constructor(
    readonly file: string,
    readonly line: number,
    readonly column: number,
    readonly reason: string,
  ) {
    const near = relative(process.cwd(), file)
    super(`${near.startsWith('..') ? file : near}:${line}:${column}: ${reason}`)
  }
}

interface Bundle {
  code: string
  map: string
  inputs: Metafile['inputs']
}

/** Marks a module's frames in a stack trace. */
const moduleName = 'plumbdoc-module'

/** Runs one of a site's own modules afresh, as CommonJS or ESM, and writes nothing to disk. */
export async function importUserModule(path: string, options: UserModuleOptions = {}): Promise<UserModule> {
  const entry = resolve(path)
  const { code, map, inputs } = await bundle(entry, options)
  const source = Buffer.from(`${asFunction(code)}\n//# sourceURL=${moduleName}`).toString('base64')
  const namespace = await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`)
    .then((module) => module.default())
    .catch((error) => {
      throw placeThrown(error, map, entry)
    })
  const files = Object.keys(inputs).filter((file) => !/^[\w-]{2,}:/.test(file))
  const isCommonJs = files.some(
    (file) => resolve(dirname(entry), file) === entry && inputs[file]?.format === 'cjs',
  )
  return {
    exports: { ...namespace, ...(isCommonJs && namedExports(namespace.default)) },
    inputs: files.map((file) => resolve(dirname(entry), file)),
    hash: createHash('sha256').update(code).digest('hex'),
  }
}

/**
 * Node never frees a module, so a process that loaded a new one for each run would grow without end. This one
 * exports a function that runs the code, and is loaded once for each version of that code. Lines keep their numbers.
 */
function asFunction(code: string): string {
  const { body } = acorn().parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
  const [imports, exported]: [string[], string[]] = [[], []]
  let [inner, copied] = ['', 0]
  for (const [index, node] of body.entries()) {
    const textOf = ({ start, end }: { start: number; end: number }): string => code.slice(start, end)
    let end = node.end
    let replacement = ''
    if (node.type === 'ImportDeclaration') imports.push(textOf(node))
    else if (node.type === 'ExportNamedDeclaration')
      exported.push(...node.specifiers.map((each) => `${textOf(each.exported)}: ${textOf(each.local)}`))
    else if (node.type === 'ExportAllDeclaration') {
      imports.push(`import * as __plumbdoc${index} from ${textOf(node.source)};`)
      exported.unshift(`...__plumbdoc${index}`)
    } else if (node.type === 'ExportDefaultDeclaration') {
      exported.push('default: __plumbdocDefault')
      replacement = 'var __plumbdocDefault = '
      end = node.declaration.start
    } else continue
    inner += code.slice(copied, node.start) + replacement + code.slice(node.start, end).replace(/.+/g, '')
    copied = end
  }
  return `export default async () => {${inner}${code.slice(copied)}\nreturn { ${exported.join()} } }\n${imports.join('')}`
}

function namedExports(value: unknown): object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {}
}

async function bundle(entry: string, { plugins = [], contents }: UserModuleOptions): Promise<Bundle> {
  const { build } = await import('esbuild')
  try {
    const { outputFiles, metafile } = await build({
      entryPoints: [entry],
      absWorkingDir: dirname(entry),
      outfile: 'bundle.js',
      write: false,
      bundle: true,
      metafile: true,
      sourcemap: 'external',
      sourcesContent: false,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      // Packages are run by Node, so they must be resolved as Node would.
      conditions: [],
      mainFields: ['main'],
      jsx: 'automatic',
      logLevel: 'silent',
      define: placeDefinitions,
      banner: {
        js: `const require = (await import('node:module')).createRequire(${JSON.stringify(entry)});`,
      },
      plugins: [...plugins, siteImports(entry, contents)],
    })
    const text = (name: string): string => outputFiles.find((file) => file.path.endsWith(name))?.text ?? ''
    return { code: text('bundle.js'), map: text('bundle.js.map'), inputs: metafile.inputs }
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? []
    const at = first?.location
    const file = at ? resolve(dirname(entry), at.file) : entry
    throw new UserModuleError(file, at?.line ?? 1, (at?.column ?? 0) + 1, first?.text ?? messageOf(error))
  }
}

function placeThrown(error: unknown, map: string, entry: string): UserModuleError {
  const stack = error instanceof Error ? (error.stack ?? '') : ''
  const reason = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, entry)
  const [, line, column] = new RegExp(`(?:${moduleName}|;base64,[\\w+/=]+):(\\d+):(\\d+)`).exec(stack) ?? []
  const origin: SourceMapping | Record<never, never> = line
    ? new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1)
    : {}
  if (!('originalSource' in origin)) return new UserModuleError(entry, 1, 1, reason)
  const file = resolve(dirname(entry), decodeURI(origin.originalSource))
  return new UserModuleError(file, origin.originalLine + 1, origin.originalColumn + 1, reason)
}
