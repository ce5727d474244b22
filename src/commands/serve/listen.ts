import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server } from 'node:http'
import { type AddressInfo, isIP } from 'node:net'
import { hostname } from 'node:os'
import { codeOf, messageOf, UserError } from '../../base/errors.ts'
import { type Handler, sendText } from './site-handler.ts'

export interface ListenOptions {
  /** 0 takes any free port. */
  port: number
  host?: string | undefined
}

export interface Listening {
  /** The origin, with no trailing slash. */
  url: string
  /** Stops listening, and ends every open connection. */
  close(): Promise<void>
}

const portsToTry = 20

/** Serves on loopback unless told otherwise, and only to pages of its own origin. */
export async function listen(
  handler: Handler,
  { port, host = '127.0.0.1' }: ListenOptions,
): Promise<Listening> {
  const server = createServer(async (request, response) => {
    if (!isOwn(request, host))
      return sendText(response, 403, 'This server does not answer for that Host or Origin.')
    try {
      await handler(request, response)
    } catch (error) {
      if (response.headersSent) response.destroy()
      else sendText(response, 500, messageOf(error))
    }
  })
  try {
    await once(server.listen(port, host), 'listening')
  } catch (error) {
    if (codeOf(error) !== 'EADDRINUSE') {
      throw new UserError(`cannot listen on ${host}, port ${port}: ${codeOf(error) ?? messageOf(error)}`)
    }
    throw new UserError(`port ${port} is in use; try --port ${await freePortAfter(port, host)}`)
  }
  const shown = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host
  return {
    url: `http://${isIP(shown) === 6 ? `[${shown}]` : shown}:${portOf(server)}`,
    close: () => close(server),
  }
}

/** A foreign `Host` is how a web page reaches a local server, by pointing its own name at loopback. */
function isOwn({ headers }: IncomingMessage, boundTo: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(headers.host ?? '') ?? []
  const name = (bracketed ?? plain ?? '').toLowerCase()
  const machineNames = [boundTo, hostname(), `${hostname()}.local`].map((each) => each.toLowerCase())
  const isKnown =
    isLoopback(name) || (!isLoopback(boundTo) && (isIP(name) !== 0 || machineNames.includes(name)))
  return (
    isKnown && (headers.origin === undefined || headers.origin.replace(/^https?:\/\//, '') === headers.host)
  )
}

function isLoopback(name: string): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|::1)$/.test(name)
}

async function freePortAfter(taken: number, host: string): Promise<number> {
  for (let port = taken + 1; port <= Math.min(taken + portsToTry, 65535); port++) {
    const probe = createServer()
    if (!(await once(probe.listen(port, host), 'listening').catch(() => undefined))) continue
    await close(probe)
    return port
  }
  return 0
}

function portOf(server: Server): number {
  return (server.address() as AddressInfo).port
}

function close(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve())
    server.closeAllConnections()
  })
}
