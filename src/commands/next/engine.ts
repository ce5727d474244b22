// Node loads this itself, outside the app's bundle: the engine has native parts, threads and its own React.
import { once } from 'node:events'
import { get } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import type { EmbeddedSite } from './embedded-site.ts'
import { oncePerBuild } from './once-per-build.ts'
import type { PageData, Settings } from './protocol.ts'

let exported: Promise<EmbeddedSite> | undefined

/** Not `fetch`, which Next.js replaces with one that caches. */
async function ask<Answer>(url: string, components: string[], route = ''): Promise<Answer> {
  const query = new URLSearchParams([
    ['route', route],
    ...components.map((name): [string, string] => ['component', name]),
  ])
  const [response] = await once(get(`${url}?${query}`), 'response')
  const body = await text(response)
  if (response.statusCode !== 200) throw new Error(`plumbdoc: ${body}`)
  return JSON.parse(body)
}

export async function routes(settings: Settings, components: string[]): Promise<string[]> {
  // Given no list, `next dev` asks for any route. Given one, it keeps it, and refuses a page that is added later.
  if (settings.previewUrl) return []
  // Next.js empties `.next/` before each build.
  const prepared = await oncePerBuild(
    join(settings.appRoot, '.next/plumbdoc', settings.buildId),
    async () => {
      const { prepare } = await import('./prepare.ts')
      return { components, routes: await prepare(settings, components) }
    },
  )
  if (prepared.components.join() !== components.join())
    throw new Error('plumbdoc: give every createDocs of an app the same components.')
  return prepared.routes
}

export async function page(
  settings: Settings,
  components: string[],
  route: string,
): Promise<PageData | undefined> {
  if (settings.previewUrl)
    return (await ask<PageData | null>(`${settings.previewUrl}page.json`, components, route)) ?? undefined
  return (await exportedSite(settings)).page(route)
}

/** A text file of the site's export, such as `llms.txt`. */
export async function file(
  settings: Settings,
  components: string[],
  name: string,
): Promise<string | undefined> {
  if (settings.previewUrl)
    return (await ask<string | null>(`${settings.previewUrl}file.json`, components, name)) ?? undefined
  await routes(settings, components)
  return (await (await exportedSite(settings)).read(name))?.toString()
}

function exportedSite(settings: Settings): Promise<EmbeddedSite> {
  exported ??= import('./exported.ts').then((module) => module.exportedSite(settings))
  return exported
}
