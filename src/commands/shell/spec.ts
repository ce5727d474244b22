export interface Flag {
  help: string
  /** What its value is called in the help, or its values, with spaces between. A flag without one is a switch. */
  value?: string
}

export interface CommandSpec {
  /** Positional arguments; those in brackets may be left out, and one with `…` may be repeated. */
  operands: string[]
  summary: string
  flags: Record<string, Flag>
}

export const outFlag = { value: 'D', help: 'the folder of the built site (default: DIR/out)' }

export const listenFlags = {
  port: { value: 'N', help: 'the port to listen on (default: 3000; 0 picks a free one)' },
  host: { value: 'H', help: 'the address to listen on (default: this machine only)' },
}

export const reportFlags = {
  format: { value: 'F', help: 'pretty (default), json, github, sarif, junit or html' },
  'no-fold': { help: 'show every finding of a long report, repeats too' },
  external: { help: 'check links to other websites too' },
  'allow-private': { help: 'let --external request this machine and private networks' },
  'max-warnings': { value: 'N', help: 'exit 1 when there are more than N warnings' },
}
