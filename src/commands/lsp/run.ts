import { Writable } from 'node:stream'
import { createConnection } from 'vscode-languageserver/node'
import type { Arguments } from '../shell/arguments.ts'
import { serve } from './server.ts'

/** Never returns: the library ends the process when the editor says so, or goes away. */
export function run(args: Arguments): Promise<number> {
  const write = process.stdout.write.bind(process.stdout)
  const protocol = new Writable({ write: (chunk, _encoding, done) => void write(chunk, done) })
  // What a site's config prints would break the protocol.
  process.stdout.write = process.stderr.write.bind(process.stderr)
  serve(createConnection(process.stdin, protocol), { layout: args.text('layout'), ...args.cacheOptions })
  return new Promise(() => {})
}
