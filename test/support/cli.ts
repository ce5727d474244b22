import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url))
const checkoutBin = fileURLToPath(new URL('../../bin/plumbdoc.cjs', import.meta.url))

/** Starts the built CLI. `output` grows as it prints, and `done` resolves when it ends. */
export function startCli(args, { cwd = undefined, env = {}, bin = checkoutBin } = {}) {
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: { ...process.env, NO_COLOR: '1', ...env },
  })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      output[stream] += chunk
    })
  }
  return { child, output, done: once(child, 'close').then(([status]) => ({ status, ...output })) }
}

export const cli = (args, options = {}) => startCli(args, options).done

/** Runs `dev` or `serve` on a free port, and resolves once it has printed its URL. */
export async function startServer(args, options = {}) {
  const { child, output, done } = startCli([...args, '--port', '0'], options)
  const url = await new Promise((resolve, reject) => {
    child.stderr.on('data', () => {
      const printed = /http:\/\/(?:localhost|127\.0\.0\.1):\d+\S*/.exec(output.stderr)
      if (printed) resolve(printed[0].replace(/\/$/, ''))
    })
    done.then(() => reject(new Error(`The server ended early:\n${output.stderr}`)))
  })
  const stop = () => {
    child.kill('SIGINT')
    return done
  }
  return { url, output, stop }
}
