import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { messageOf } from '../../base/errors.ts'
import { toReport } from '../../base/finding.ts'
import { distFolder } from '../../base/runtime/package-paths.ts'
import { note } from '../../base/terminal.ts'
import { hrefOf } from '../../base/text/url.ts'
import { devPaths } from '../../browser/dev/protocol.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { allRedirectsOf } from '../../site/model/languages.ts'
import type { Site } from '../../site/model/model.ts'
import { type Listening, type ListenOptions, listen } from '../serve/listen.ts'
import { createSiteHandler, send } from '../serve/site-handler.ts'
import { brokenSitePage, findingsPage } from './html.tsx'
import { LiveSite } from './live-site.ts'
import { findingsOfPage } from './page-findings.ts'
import type { SiteState } from './site-state.ts'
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
  async function logFindings(state: Promise<SiteState>): Promise<void> {
    try {
      const loaded = await state
      await sleep(checkDelayMs)
      const inspection = state === live.current ? await loaded.inspect() : undefined
      if (inspection && state === live.current) log?.update(loaded.site, inspection)
    } catch (error) {
      if (state === live.current) note(`plumbdoc: ${messageOf(error)}`)
    }
  }

  const live = new LiveSite(options, (state) => {
    revision = randomUUID()
    for (const listener of listeners) tell(listener)
    void logFindings(state)
  })

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path, query] = (request.url ?? '/').split('?')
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
      await answer(await live.stateFor(path ?? '/'), path, new URLSearchParams(query), request, response)
      live.followInputs()
    } catch (error) {
      send(response, 500, 'error.html', brokenSitePage(messageOf(error)))
    }
  }

  try {
    const first = await live.current
    const server = await listen(handle, address)
    log = new TerminalLog(server.url + devPaths.findings)
    void logFindings(live.current)
    const close = async (): Promise<void> => {
      live.close()
      await server.close()
      await live.current.then(
        ({ pages }) => pages.save(),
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
  state: SiteState,
  path: string | undefined,
  query: URLSearchParams,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { site, read } = state
  if (path === devPaths.findings) {
    const { findings, totals } = await state.inspect()
    return send(response, 200, 'findings.html', findingsPage(toReport(findings, totals), site))
  }
  if (path === devPaths.pageFindings) {
    const findings = await findingsOfPage(state, query.get('path') ?? '/')
    return send(response, 200, path, JSON.stringify(findings))
  }
  return createSiteHandler({ basePath: site.basePath, redirects: allRedirectsOf(site), read })(
    request,
    response,
  )
}
