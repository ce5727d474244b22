import { inspect } from 'node:util'
import { codeOf, messageOf, UserError } from '../../base/errors.ts'
import { packageVersion } from '../../base/runtime/package-paths.ts'
import { note } from '../../base/terminal.ts'
import { nearest } from '../../base/text/nearest.ts'
import { folderWithJournal } from '../move/journal-place.ts'
import { Arguments } from '../shell/arguments.ts'
import { commands } from './commands.ts'
import { commandHelp, overview } from './help.ts'

const couldNotFinish = 2

function print(text: string): number {
  process.stdout.write(text)
  return 0
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UserError(`name a command\n\n${overview().trimEnd()}`)
  if (name === '--version' || name === '-v') return print(`${packageVersion()}\n`)
  if (name === 'help' && args[0]) return main([args[0], '--help'])
  if (['--help', '-h', 'help'].includes(name)) return print(overview())
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined
  if (!command) {
    const near = nearest(name, Object.keys(commands))
    throw new UserError(
      `there is no command "${name}"; ${near ? `did you mean ${near}?` : 'see plumbdoc --help'}`,
    )
  }
  if (args.includes('--help') || args.includes('-h')) return print(commandHelp(name, command))
  const parsed = new Arguments(name, command, args)
  if (['mv', 'fix', 'check', 'build', 'dev'].includes(name)) await recover(parsed.operands[0] ?? '.')
  return (await command.load()).run(parsed)
}

/** No command reads a site that a killed move left half changed. */
async function recover(path: string): Promise<void> {
  const root = folderWithJournal(path)
  if (root === undefined) return
  const { undoInterruptedMove } = await import('../move/journal.ts')
  for (const line of undoInterruptedMove(root)) note(line)
}

let outputFailure: unknown

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') outputFailure ??= error
})
// A note that cannot be shown is no reason to stop.
process.stderr.on('error', () => {})

function fail(error: unknown): number {
  const isExpected = error instanceof UserError || codeOf(error) !== undefined
  note(`plumbdoc: ${messageOf(error)}`)
  if (process.env.PLUMBDOC_DEBUG) note(inspect(error))
  else if (!isExpected)
    note('This is a bug in plumbdoc. Run it again with PLUMBDOC_DEBUG=1 for the details to report.')
  return couldNotFinish
}

/** Quicker than letting Node wind down, and a timer left by a site's own code cannot hold it up. */
async function exit(status: number): Promise<void> {
  await flush(process.stdout)
  if (outputFailure) note(`plumbdoc: the output could not be written: ${messageOf(outputFailure)}`)
  await flush(process.stderr)
  process.exit(outputFailure ? couldNotFinish : status)
}

/** A stream reports a failed write after it has called back, so one more turn is waited for. */
function flush(stream: NodeJS.WriteStream): Promise<void> {
  return new Promise((flushed) => stream.write('', () => setImmediate(flushed)))
}

void main(process.argv.slice(2)).catch(fail).then(exit)
