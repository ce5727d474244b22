// Under `next dev`, one server on loopback follows the site's files, for whichever of Next's processes asks.

import { randomUUID } from 'node:crypto'
import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { messageOf } from '../../base/errors.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import { withAppComponents } from '../../render/article/app-components.ts'
import { appFilesFolder } from '../../render/out-paths.ts'
import { brokenSitePage } from '../dev/html.tsx'
import { Preview } from '../dev/preview.ts'
import type { PreviewedSite } from '../dev/previewed-site.ts'
import { contentTypeOf } from '../serve/content-type.ts'
import { EmbeddedSite, redirectsFile } from './embedded-site.ts'
import { notFoundRoute, ownFolder, type PageData, type Settings } from './protocol.ts'
import { redirectScriptOf } from './routes.ts'

const changesFile = `${ownFolder}/changes.json`
/** Less than Next's proxy waits for an answer. */
const longestWaitMs = 20_000

class AppPreview {
  private preview: Preview | undefined
  private components: string[] = []
  private revision = randomUUID()
  private readonly changes = new EventEmitter().setMaxListeners(0)
  private readonly embedded = new WeakMap<PreviewedSite, EmbeddedSite>()

  constructor(private readonly settings: Settings) {}

  async answer(file: string, query: URLSearchParams): Promise<Buffer | string | undefined> {
    if (file === changesFile) return JSON.stringify(await this.changedSince(query.get('since')))
    if (file === 'file.json') {
      const text = await (await this.current(query.getAll('component'))).read(query.get('route') ?? '')
      return JSON.stringify(text?.toString() ?? null)
    }
    if (file === 'page.json')
      return JSON.stringify((await this.page(query.get('route') ?? '', query.getAll('component'))) ?? null)
    const previewed = await (this.preview && this.current(this.components))
    if (!previewed || !file.startsWith(`${ownFolder}/`)) return undefined
    if (file === redirectsFile) return redirectScriptOf(previewed.state.site)
    if (file.startsWith(`${appFilesFolder}/`)) return previewed.read(file.slice(appFilesFolder.length + 1))
    const embedded = this.embeddedOf(previewed)
    // A page of the state before this one may still be loading its style sheets.
    if (!embedded.assets.files.has(file)) await embedded.page(notFoundRoute)
    return embedded.assets.files.get(file) ?? previewed.read(file)
  }

  private async changedSince(revision: string | null): Promise<boolean> {
    if (revision === this.revision)
      await once(this.changes, 'change', { signal: AbortSignal.timeout(longestWaitMs) }).catch(
        () => undefined,
      )
    return revision !== this.revision
  }

  /** Only the route knows the app's components, so the site is loaded when it first asks. */
  private current(components: string[]): Promise<PreviewedSite> {
    if (!this.preview || this.components.join() !== components.join()) {
      this.preview?.live.close()
      this.components = components
      this.preview = new Preview(this.settings.site, () => {
        this.revision = randomUUID()
        this.changes.emit('change')
      })
    }
    const { preview } = this
    return withAppComponents(components, () => preview.current())
  }

  private async page(route: string, components: string[]): Promise<PageData | undefined> {
    const { basePath } = this.settings.site
    const changesHref = `${basePath}/${changesFile}?since=${this.revision}`
    const page = await this.current(components).then(
      (previewed) => this.embeddedOf(previewed).page(route),
      async (error) => {
        const site = new EmbeddedSite(async () => undefined, this.settings)
        return { ...(await site.describe(brokenSitePage(messageOf(error)))), styles: [], scripts: [] }
      },
    )
    return page && { ...page, changesHref }
  }

  private embeddedOf(previewed: PreviewedSite): EmbeddedSite {
    const embedded = this.embedded.get(previewed) ?? new EmbeddedSite(previewed.read, this.settings)
    this.embedded.set(previewed, embedded)
    return embedded
  }
}

/** Gives the server's URL. Its path is a secret, so that no web page can read the site through it. */
export async function startPreviewServer(settings: Settings): Promise<string> {
  const secret = `/${randomUUID()}/`
  const server = createServer()
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  const previewUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}${secret}`
  const preview = new AppPreview({ ...settings, previewUrl })
  server.on('request', async (request, response) => {
    try {
      const { pathname, searchParams } = new URL(request.url ?? '', previewUrl)
      const file = decodeUrlPart(pathname.slice(secret.length))
      const body = pathname.startsWith(secret) ? await preview.answer(file, searchParams) : undefined
      // Next would report a 500 if it reused a connection just as this busy server timed it out.
      const headers = {
        'content-type': contentTypeOf(file),
        'cache-control': 'no-store',
        connection: 'close',
      }
      response.writeHead(body === undefined ? 404 : 200, headers).end(body)
    } catch (error) {
      response.writeHead(500, { 'content-type': 'text/plain' }).end(messageOf(error))
    }
  })
  return previewUrl
}
