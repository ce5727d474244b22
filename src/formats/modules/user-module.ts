import { createHash } from 'node:crypto'
import { SourceMap, type SourceMapping } from 'node:module'
import { dirname, relative, resolve } from 'node:path'
import type { BuildFailure, Metafile, Plugin } from 'esbuild'
import { messageOf, UserError } from '../../base/errors.ts'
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

let loads = 0

/** Runs one of a site's own modules afresh, as CommonJS or ESM, and writes nothing to disk. */
export async function importUserModule(path: string, options: UserModuleOptions = {}): Promise<UserModule> {
  const entry = resolve(path)
  const { code, map, inputs } = await bundle(entry, options)
  // A new name makes a new module, and marks its frames in a stack trace.
  const name = `plumbdoc-module-${++loads}`
  const source = Buffer.from(`${code}\n//# sourceURL=${name}`).toString('base64')
  const namespace = await import(/* @vite-ignore */ `data:text/javascript;base64,${source}`).catch(
    (error) => {
      throw placeThrown(error, name, map, entry)
    },
  )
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

function placeThrown(error: unknown, name: string, map: string, entry: string): UserModuleError {
  const stack = error instanceof Error ? (error.stack ?? '') : ''
  const reason = messageOf(error).replace(/data:text\/javascript;base64,[\w+/=]+/g, entry)
  const [, line, column] = new RegExp(`(?:${name}|;base64,[\\w+/=]+):(\\d+):(\\d+)`).exec(stack) ?? []
  const origin: SourceMapping | Record<never, never> = line
    ? new SourceMap(JSON.parse(map)).findEntry(Number(line) - 1, Number(column) - 1)
    : {}
  if (!('originalSource' in origin)) return new UserModuleError(entry, 1, 1, reason)
  const file = resolve(dirname(entry), decodeURI(origin.originalSource))
  return new UserModuleError(file, origin.originalLine + 1, origin.originalColumn + 1, reason)
}
