// Runs the checkout's CLI for the scripts that need a built or served site.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from './source-hash.mjs'

export const bin = join(root, 'bin/plumbdoc.cjs')

/** Returns standard output. Exit status 1 means findings, which is a failure only for a build. */
export function runCli(args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (status === 0 || (status === 1 && args[0] !== 'build')) return stdout
  throw new Error(`plumbdoc ${args[0]} failed:\n${stdout}${stderr}`.trimEnd())
}

/** Starts `serve` or `dev` on a free port, gives `work` its URL and process, and stops it afterwards. */
export async function withServer(args, work) {
  const child = spawn(process.execPath, [bin, ...args, '--port', '0'], {
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  const closed = once(child, 'close')
  let output = ''
  try {
    const url = await new Promise((resolve, reject) => {
      child.stderr.setEncoding('utf8').on('data', (chunk) => {
        output += chunk
        const printed = /http:\/\/(?:localhost|127\.0\.0\.1):\d+\S*(?=\s)/.exec(output)
        if (printed) resolve(printed[0].replace(/\/?$/, '/'))
      })
      closed.then(() => reject(new Error(`plumbdoc ${args[0]} ended early:\n${output}`)))
    })
    return await work(url, child)
  } finally {
    child.kill('SIGINT')
    await closed
  }
}
