import type { IncomingMessage, ServerResponse } from 'node:http'
import { decodeUrlPart, encodeUrlText, splitUrl } from '../../base/text/url.ts'
import { createMatcher } from '../../formats/redirects/matcher.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { contentTypeOf } from './content-type.ts'

export type Handler = (request: IncomingMessage, response: ServerResponse) => void | Promise<void>

/** An exported site, on disk or made on demand. */
export interface SiteStore {
  basePath: string
  redirects: readonly RedirectRule[]
  /** The file at a path from `out/`. The path is decoded, and never climbs out. */
  read(outPath: string): Promise<Buffer | string | undefined>
}

/** Answers as a well-configured host would: a redirect, else a file, else `404.html`. */
export function createSiteHandler({ basePath, redirects, read }: SiteStore): Handler {
  const matcher = createMatcher(redirects)
  return async (request, response) => {
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      response.setHeader('allow', 'GET, HEAD')
      return sendText(response, 405, 'Only GET and HEAD are served.')
    }
    const url = request.url ?? '/'
    const { path } = splitUrl(url)
    const match = matcher.match(url)
    if (match) return redirect(response, match.rule.status, match.location)
    if (basePath && path === '/') return redirect(response, 307, encodeUrlText(basePath))
    for (const file of candidates(decodeUrlPart(path), basePath)) {
      const body = await read(file)
      if (body !== undefined) return send(response, 200, file, body)
    }
    // A locale has a page of its own, in its folder.
    const [folder] = /^[\w-]+(?=\/)/.exec(path.slice(basePath.length + 1)) ?? []
    const page =
      (folder === undefined ? undefined : await read(`${folder}/404.html`)) ?? (await read('404.html'))
    return page === undefined ? sendText(response, 404, 'Not found.') : send(response, 404, '404.html', page)
  }
}

function candidates(path: string, basePath: string): string[] {
  if (path === basePath || path === `${basePath}/`) return ['index.html']
  if (!path.startsWith(`${basePath}/`)) return []
  const name = path.slice(basePath.length + 1).replace(/\/$/, '')
  if (name.split('/').some((segment) => /^\.{0,2}$|[\\\0]/.test(segment))) return []
  const files = path.endsWith('/')
    ? [`${name}/index.html`, `${name}.html`]
    : [name, `${name}.html`, `${name}/index.html`]
  if (name.endsWith('/index.html')) files.push(name.replace(/\/index\.html$/, '.html'))
  return [...new Set([...files, ...files.map((file) => file.normalize('NFC'))])]
}

function redirect(response: ServerResponse, status: number, location: string): void {
  // Browsers keep a permanent redirect for good, which would hide the next edit to the rules.
  response.writeHead(status, { location, 'cache-control': 'no-store', 'content-length': 0 }).end()
}

export function sendText(response: ServerResponse, status: number, message: string): void {
  send(response, status, 'message.txt', `${message}\n`)
}

/** Node leaves the body out of the answer to a HEAD. */
export function send(response: ServerResponse, status: number, file: string, body: Buffer | string): void {
  const headers = {
    'content-type': contentTypeOf(file),
    'content-length': Buffer.byteLength(body),
    'cache-control': 'no-cache',
    'x-content-type-options': 'nosniff',
  }
  response.writeHead(status, headers).end(body)
}
