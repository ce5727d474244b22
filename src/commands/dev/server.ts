import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../base/errors.ts'
import { toReport } from '../../base/finding.ts'
import { distFolder } from '../../base/runtime/package-paths.ts'
import { note } from '../../base/terminal.ts'
import { hrefOf, splitUrl } from '../../base/text/url.ts'
import { devPaths, findingParameter } from '../../browser/dev/protocol.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { allRedirectsOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'
import { type Listening, type ListenOptions, listen } from '../serve/listen.ts'
import { createSiteHandler, send } from '../serve/site-handler.ts'
import { brokenSitePage, findingsPage } from './html.tsx'
import { findingsOfPage } from './page-findings.ts'
import { Preview } from './preview.ts'
import type { PreviewedSite } from './previewed-site.ts'
import { RenamedPages } from './renamed-pages.ts'
import { TerminalLog } from './terminal-log.ts'

/** The whole-site check waits this long, so that the edited page reaches the screen first. */
const checkDelayMs = 150

export async function startPreview(
  options: SiteOptions,
  address: ListenOptions,
): Promise<Listening & { site: Site }> {
  const listeners = new Set<ServerResponse>()
  let revision = randomUUID()
  const tell = (listener: ServerResponse): void => {
    listener.write(`data: ${revision}\n\n`)
  }

  let log: TerminalLog | undefined
  let checked: PreviewedSite | undefined
  async function logFindings(): Promise<void> {
    const started = live.revision
    try {
      const previewed = await preview.current()
      checked = previewed
      await sleep(checkDelayMs)
      const inspection = started === live.revision ? await previewed.findings() : undefined
      if (inspection && started === live.revision) log?.update(previewed.state.site, inspection)
    } catch (error) {
      if (started === live.revision) note(`plumbdoc: ${messageOf(error)}`)
    }
  }

  const preview = new Preview(options, () => {
    revision = randomUUID()
    for (const listener of listeners) tell(listener)
    void logFindings()
  })
  const { live } = preview
  const renamed = new RenamedPages()

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path] = (request.url ?? '/').split('?')
    if (path === devPaths.client)
      return send(response, 200, path, readFileSync(join(distFolder, 'preview-client.js')))
    if (path === devPaths.events) {
      response
        .writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
        .write('retry: 500\n\n')
      listeners.add(response.on('close', () => listeners.delete(response)))
      return tell(response)
    }
    // A page learns from this which state it shows, and so whether it missed a change while it loaded.
    response.setHeader('server-timing', `revision;desc="${revision}"`)
    try {
      const previewed = await preview.current(path)
      await answer(previewed, renamed, request, response)
      preview.followInputs()
      // A version that has just been opened brings its own findings, which the next save is not to blame for.
      if (log?.lacksReleaseOf(previewed.state.site) && previewed !== checked) void logFindings()
    } catch (error) {
      send(response, 500, 'error.html', brokenSitePage(messageOf(error)))
    }
  }

  try {
    const { state: first } = await preview.current()
    const server = await listen(handle, address)
    log = new TerminalLog(server.url + devPaths.findings)
    void logFindings()
    const close = async (): Promise<void> => {
      live.close()
      await server.close()
      await live.current().then(
        ({ store }) => store.save(),
        () => undefined,
      )
    }
    return { url: server.url + hrefOf(first.site.basePath, ''), site: first.site, close }
  } catch (error) {
    live.close()
    throw error
  }
}

async function answer(
  previewed: PreviewedSite,
  renamed: RenamedPages,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { path, query: search } = splitUrl(request.url ?? '/')
  const query = new URLSearchParams(search)
  const { read, state } = previewed
  const { site } = state
  if (path === devPaths.findings) {
    const { findings, totals } = await previewed.findings()
    return send(response, 200, 'findings.html', findingsPage(toReport(findings, totals), state))
  }
  if (path === devPaths.pageFindings) {
    const shown = query.get('path') ?? '/'
    const movedTo = renamed.visit(state, shown)
    const { findings } = await previewed.findings()
    return send(response, 200, path, JSON.stringify({ ...findingsOfPage(state, findings, shown), movedTo }))
  }
  const redirects = query.has(findingParameter) ? [] : allRedirectsOf(site)
  return createSiteHandler({ basePath: site.basePath, redirects, read })(request, response)
}
