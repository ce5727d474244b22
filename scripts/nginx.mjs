// Runs a real nginx on loopback, for the tests and the conformance check of `--target nginx`.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer, request } from 'node:http'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { findProgram } from './programs.mjs'

/** Sends the path exactly as given, which `fetch` would tidy, and follows no redirect. */
export async function rawRequest(origin, path, options = {}) {
  const [response] = await once(request(origin, { path, agent: false, ...options }).end(), 'response')
  const body = Buffer.concat(await response.toArray()).toString()
  return { status: response.statusCode, headers: response.headers, location: response.headers.location, body }
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = /** @type {import('node:net').AddressInfo} */ (probe.address())
  await once(probe.close(), 'close')
  return port
}

/** Serves `folder` with the server block that the head of the included file recommends. */
export async function startNginx(folder, include, basePath) {
  const port = await freePort()
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path temp;`,
  )
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http { access_log off; ${tempPaths.join(' ')}
      server {
        listen 127.0.0.1:${port};
        root "${folder}";
        absolute_redirect off;
        include "${include}";
        error_page 404 ${basePath}/404.html;
        location / { try_files $uri $uri.html $uri/index.html =404; }
      }
    }`,
  )
  const child = spawn(findProgram('nginx') ?? 'nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'])
  const log = child.stderr.toArray()
  const closed = once(child, 'close')
  const origin = `http://127.0.0.1:${port}`
  const stop = () => {
    child.kill()
    return closed
  }
  for (let attempt = 0; attempt < 400 && child.exitCode === null; attempt++) {
    if (await rawRequest(origin, '/').catch(() => setTimeout(50))) return { origin, stop }
  }
  await stop()
  throw new Error(`nginx did not start:\n${(await log).join('')}`)
}
