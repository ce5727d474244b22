import { randomUUID } from 'node:crypto'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { NextConfig } from 'next'
import { distFolder } from '../../base/runtime/package-paths.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { Project } from '../../project/project.ts'
import { allRedirectsOf } from '../../site/model/languages.ts'
import { bundlerRoot } from './bundler-root.ts'
import { ownFolder, type Settings } from './protocol.ts'

export interface PlumbdocOptions extends Omit<SiteOptions, 'basePath'> {
  /** Any error finding fails `next build`. */
  strict?: boolean | undefined
}

type ConfigFunction = (
  phase: string,
  context: { defaultConfig: NextConfig },
) => NextConfig | Promise<NextConfig>
type Redirect = Awaited<ReturnType<NonNullable<NextConfig['redirects']>>>[number]

/** Next.js may read its config several times in one process. */
let previewUrl: Promise<string> | undefined

/** Wraps `next.config.js`. It gives the app the site's base path and redirects, and tells the route where the site is. */
export function withPlumbdoc(
  given: NextConfig | ConfigFunction = {},
  { strict = false, ...options }: PlumbdocOptions = {},
): ConfigFunction {
  return async (phase, context) => {
    const config = typeof given === 'function' ? await given(phase, context) : given
    const { site } = await new Project({ ...options, basePath: config.basePath }).load()
    const { basePath } = site
    const isDev = phase === 'phase-development-server'
    const settings: Settings = {
      site: { ...options, dir: site.root, basePath },
      appRoot: resolve(),
      strict,
      isExport: config.output === 'export' && !isDev,
      engineUrl: pathToFileURL(join(distFolder, 'next-engine.js')).href,
      buildId: isDev ? '' : randomUUID(),
    }
    if (isDev) {
      previewUrl ??= import('./preview-server.ts').then(({ startPreviewServer }) =>
        startPreviewServer(settings),
      )
      settings.previewUrl = await previewUrl
    }
    const redirects = async (): Promise<Redirect[]> => [
      ...((await config.redirects?.()) ?? []),
      ...allRedirectsOf(site).map((rule) => nextRedirect(rule, basePath)),
    ]
    return {
      ...config,
      ...bundlerRoot(config, settings.appRoot),
      basePath,
      env: { ...config.env, PLUMBDOC_NEXT: JSON.stringify(settings) },
      ...(!settings.isExport && { redirects }),
      ...(settings.previewUrl && previewConfig(config, settings.previewUrl)),
    }
  }
}

/** Next.js adds the base path to both ends of a rule. Only one that leaves the app tells it not to. */
function nextRedirect({ source, destination, status, conditions }: RedirectRule, basePath: string): Redirect {
  const inApp = (url: string): string | undefined => {
    if (!url.startsWith('/')) return url
    const rest = url.startsWith(basePath) ? url.slice(basePath.length) : undefined
    return rest === '' ? '/' : rest?.startsWith('/') ? rest : undefined
  }
  const [from, to] = [inApp(source), inApp(destination)]
  const ends = from && to ? { source: from, destination: to } : { source, destination, basePath: false }
  return { ...ends, statusCode: status, ...conditions } as Redirect
}

function previewConfig({ output, rewrites }: NextConfig, url: string): NextConfig {
  return {
    // An export can have no rewrites, and the preview needs one.
    output: output === 'export' ? undefined : output,
    async rewrites() {
      const own = (await rewrites?.()) ?? []
      const lists = Array.isArray(own) ? { beforeFiles: [], afterFiles: own } : own
      const ours = { source: `/${ownFolder}/:path*`, destination: `${url}${ownFolder}/:path*` }
      return { ...lists, beforeFiles: [ours, ...(lists.beforeFiles ?? [])] }
    },
  }
}
