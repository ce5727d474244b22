import { isBuiltin } from 'node:module'
import { dirname, extname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Loader, OnLoadResult, OnResolveArgs, OnResolveResult, Plugin, PluginBuild } from 'esbuild'
import { readText, UnreadableFile } from '../../base/files/encoding.ts'
import { distFolder, packageRoot } from '../../base/runtime/package-paths.ts'

/** Bundling loses each file's own place, so these read from a constant that every file is given. */
export const placeDefinitions = {
  __dirname: '__plumbdocPlace.dirname',
  __filename: '__plumbdocPlace.filename',
  'import.meta.dirname': '__plumbdocPlace.dirname',
  'import.meta.filename': '__plumbdocPlace.filename',
  'import.meta.url': '__plumbdocPlace.url',
}

const loaders: Record<string, Loader> = {
  '.json': 'json',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
}
const ownPackage = 'own-package'
const ownModules: Record<string, string> = { plumbdoc: 'index.js', 'plumbdoc/theme': 'theme.js' }
const nestedLookup = Symbol('nested lookup')

/** Bundles a site's own files, however they were saved, and leaves npm packages to Node. */
export function siteImports(entry: string, contents: string | undefined): Plugin {
  return {
    name: 'site-imports',
    setup(build: PluginBuild): void {
      build.onResolve({ filter: /./ }, (request) => resolveImport(build, request))
      // Re-exported, so that `require('plumbdoc')` works where Node cannot require an ES module.
      build.onLoad({ filter: /./, namespace: ownPackage }, ({ path }) => ({
        contents: `export * from ${JSON.stringify(pathToFileURL(join(distFolder, ownModules[path] ?? '')).href)}`,
      }))
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        const given = path === entry ? contents : undefined
        const isCode = /\.([cm]?[jt]s|[jt]sx|json)$/i.test(path)
        return isCode || given !== undefined ? load(path, given) : undefined
      })
    },
  }
}

async function resolveImport(
  build: PluginBuild,
  request: OnResolveArgs,
): Promise<OnResolveResult | undefined> {
  const { path, kind, importer, resolveDir, namespace, pluginData } = request
  if (pluginData === nestedLookup) return undefined
  // A bare path carries no `type` from package.json, so each file's own syntax decides its format.
  if (kind === 'entry-point') return { path }
  if (isBuiltin(path) || namespace === ownPackage) return { path, external: true }
  if (Object.hasOwn(ownModules, path)) return { path, namespace: ownPackage }
  const isReact = /^react(-dom)?(\/|$)/.test(path)
  const folders = isReact ? [packageRoot] : [resolveDir, ...(path.startsWith('.') ? [] : [packageRoot])]
  for (const folder of folders) {
    const found = await build.resolve(path, { kind, importer, resolveDir: folder, pluginData: nestedLookup })
    if (found.errors.length > 0) continue
    const isPackage = !path.startsWith('.') && /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path)
    if (!isPackage) return { path: found.path, namespace: found.namespace, external: found.external }
    const isRequired = kind === 'require-call' || kind === 'require-resolve'
    return { path: isRequired ? found.path : pathToFileURL(found.path).href, external: true }
  }
  return undefined
}

function load(path: string, given: string | undefined): OnLoadResult {
  const loader = loaders[extname(path).toLowerCase()] ?? 'jsx'
  try {
    const text = given ?? readText(path)
    return { loader, contents: loader === 'json' ? text : withPlace(text, path) }
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error
    return {
      errors: [{ text: error.message, location: { file: path, line: error.line, column: error.column - 1 } }],
    }
  }
}

function withPlace(text: string, path: string): string {
  if (!/__dirname|__filename|import\.meta/.test(text)) return text
  const place = { dirname: dirname(path), filename: path, url: pathToFileURL(path).href }
  return `const __plumbdocPlace = ${JSON.stringify(place)};${text.replace(/^#!/, '//')}`
}
