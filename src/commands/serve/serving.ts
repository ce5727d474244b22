import type { Arguments } from '../shell/arguments.ts'
import type { ListenOptions } from './listen.ts'

const defaultPort = 3000
const highestPort = 65_535

export function listenOptionsOf(args: Arguments): ListenOptions {
  return { port: args.integer('port', highestPort) ?? defaultPort, host: args.text('host') }
}

export function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve())
  })
}
