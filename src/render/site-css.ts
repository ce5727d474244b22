// The style sheets that `theme.css` names.
import { readFileSync } from 'node:fs'
import { basename, extname, resolve } from 'node:path'
import type { BuildFailure, OnResolveArgs, OnResolveResult, PluginBuild } from 'esbuild'
import { messageOf, UserError } from '../base/errors.ts'
import { readText } from '../base/files/encoding.ts'
import { relativeFile } from '../base/files/paths.ts'
import { note } from '../base/terminal.ts'
import { decodeUrlPart, splitUrl } from '../base/text/url.ts'
import type { Resolver } from '../page/links/resolution.ts'
import { mediaFile } from '../site/contract/tree.ts'
import type { Site } from '../site/model/model.ts'
import type { Assets } from './theme/assets.ts'

export function extraCssPaths({ config, root }: Site): string[] {
  return [config.theme?.css ?? []].flat().map((file) => resolve(root, file))
}

/** Styles, fonts and images are often made by an earlier step, so git may ignore those. */
function requirePublishable(path: string, { sources, root }: Site): void {
  const boundary = sources.boundaryOf('')
  const access = boundary.access(path)
  const isThemeFile = mediaFile.test(path) || /\.(?:css|woff2?|[ot]tf)$/i.test(path)
  if (access !== 'open' && access !== 'missing' && !(access === 'generated' && isThemeFile))
    throw new Error(`${relativeFile(root, path)} is not published, as it ${boundary.explain(path, access)}`)
}

/** Joins the sheets and all that they import into one. The fonts and images beside them are added to `assets`. */
export async function bundleSiteCss(site: Site, resolver: Resolver, assets: Assets): Promise<string> {
  const sheets = extraCssPaths(site)
  if (sheets.length === 0) return ''

  async function follow(bundler: PluginBuild, request: OnResolveArgs): Promise<OnResolveResult | undefined> {
    const { path: url, kind, importer, resolveDir, pluginData } = request
    if (pluginData) return undefined
    if (importer === '<stdin>') return { path: sheets[Number(url)] as string }
    const asWritten = { path: url, external: true }
    if (/^(?:[a-z][\w+.-]*:|\/\/|#|$)/i.test(url)) return asWritten
    const { path, fragment } = splitUrl(url)
    if (url.startsWith('/')) {
      const { destination, href } = resolver.resolve(url)
      if (destination.kind === 'asset')
        return kind === 'import-rule'
          ? { path: site.sources.pathOf(destination.file) }
          : { path: href, external: true }
    } else {
      const found = await bundler.resolve(decodeUrlPart(path), { kind, resolveDir, pluginData: true })
      if (found.path && kind === 'import-rule') return { path: found.path }
      if (found.path) {
        requirePublishable(found.path, site)
        const name = basename(found.path, extname(found.path)).replace(/\W/g, '-') + extname(found.path)
        return {
          path: assets.add(name, readFileSync(found.path)) + (fragment && `#${fragment}`),
          external: true,
        }
      }
    }
    note(
      `${relativeFile(site.root, importer)} names ${url}, and the site has no such file, so readers may not get it.`,
    )
    return asWritten
  }

  const setup = (bundler: PluginBuild): void => {
    bundler.onResolve({ filter: /^/ }, (request) => follow(bundler, request))
    bundler.onLoad({ filter: /^/ }, ({ path }) => {
      try {
        requirePublishable(path, site)
        return { contents: readText(path), loader: 'css' }
      } catch (error) {
        return { errors: [{ text: messageOf(error), location: { file: path } }] }
      }
    })
  }
  const { build } = await import('esbuild')
  const { outputFiles } = await build({
    stdin: { contents: sheets.map((_, index) => `@import "${index}";`).join(''), loader: 'css' },
    absWorkingDir: site.root,
    bundle: true,
    write: false,
    minifyWhitespace: true,
    charset: 'utf8',
    conditions: ['style'],
    logLevel: 'silent',
    plugins: [{ name: 'site-css', setup }],
  }).catch((error: BuildFailure) => {
    const [{ text = error.message, location = null } = {}] = error.errors ?? []
    throw new UserError(`${location?.file ?? sheets[0]}, named by theme.css: ${text}`)
  })
  return outputFiles[0]?.text ?? ''
}
