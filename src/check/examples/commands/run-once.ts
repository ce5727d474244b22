import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Readable } from 'node:stream'
import { codeOf, messageOf, UserError } from '../../../base/errors.ts'
import { crossSpawn } from '../../../base/runtime/late-imports.ts'
import type { Program } from './program.ts'

const keptBytes = 64 * 2 ** 10
/** How long the output may stay open after the program has ended. A daemon that it started can hold it for ever. */
const lingerMs = 500

export interface Ending {
  /** Null when a signal ended it. */
  status: number | null
  signal: string | null
  timedOut: boolean
  /** The start of standard error, then of standard output, without the temporary folder's name. */
  output: string
}

/** Runs a program on one example, in a folder of its own. Nothing of the run is left when it ends, or `stop` is signalled. */
export async function runOnce(program: Program, example: string, stop: AbortSignal): Promise<Ending> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plumbdoc-example-')))
  const [work, scratch] = [join(folder, 'work'), join(folder, 'tmp')]
  let child: ChildProcess | undefined
  const cleanUp = (): void => {
    if (child?.exitCode === null && child.signalCode === null) killWithChildren(child)
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 })
    } catch {
      // What a program made read-only is left for the system to clear.
    }
  }
  stop.addEventListener('abort', cleanUp)
  try {
    for (const made of [work, scratch]) mkdirSync(made)
    const file = join(work, program.fileName)
    writeFileSync(file, `${example}\n`)
    const args = program.args.map((argument) => argument.split('{file}').join(file))
    const { FORCE_COLOR: _forced, ...inherited } = process.env
    // A `.cmd` shim can be started only through Windows' shell, which needs each argument escaped.
    child = (process.platform === 'win32' ? crossSpawn() : spawn)(program.path, args, {
      cwd: work,
      // CHECKPOINT_DISABLE keeps HashiCorp's programs from asking for updates once for each example.
      env: {
        CHECKPOINT_DISABLE: '1',
        ...inherited,
        NO_COLOR: '1',
        PWD: work,
        TMPDIR: scratch,
        TEMP: scratch,
        TMP: scratch,
      },
      // A process group of its own, so that its children can be ended with it.
      detached: process.platform !== 'win32',
      windowsHide: true,
    })
    const takesFile = program.args.some((argument) => argument.includes('{file}'))
    // A program need not read its input.
    child.stdin?.on('error', () => undefined).end(takesFile ? '' : `${example}\n`)
    const ending = await endingOf(child, program.timeoutSeconds)
    return { ...ending, output: withoutFolder(ending.output, folder) }
  } catch (error) {
    const cause =
      codeOf(error) === 'ENOENT' ? 'its interpreter is missing' : (codeOf(error) ?? messageOf(error))
    throw new UserError(`--run-examples cannot run ${program.path}: ${cause}`)
  } finally {
    stop.removeEventListener('abort', cleanUp)
    cleanUp()
  }
}

function endingOf(child: ChildProcess, timeoutSeconds: number): Promise<Ending> {
  const streams = [child.stderr, child.stdout].flatMap((stream) => stream ?? [])
  const outputs = streams.map(keepStart)
  let timedOut = false
  let timer = setTimeout(() => {
    timedOut = true
    killWithChildren(child)
  }, timeoutSeconds * 1000)
  return new Promise<Ending>((resolve, reject) => {
    child.on('error', reject)
    child.on('exit', () => {
      clearTimeout(timer)
      killWithChildren(child)
      timer = setTimeout(() => streams.map((stream) => stream.destroy()), lingerMs)
    })
    child.on('close', (status, signal) =>
      resolve({ status, signal, timedOut, output: outputs.map((read) => read()).join('\n') }),
    )
  }).finally(() => clearTimeout(timer))
}

/** The rest is read and dropped, so that the program is never blocked on a full pipe. */
function keepStart(stream: Readable): () => string {
  const chunks: Buffer[] = []
  let length = 0
  stream.on('data', (chunk: Buffer) => {
    if (length < keptBytes) chunks.push(chunk)
    length += chunk.length
  })
  return () => Buffer.concat(chunks).toString('utf8', 0, keptBytes)
}

function killWithChildren({ pid, exitCode }: ChildProcess): void {
  if (pid === undefined) return
  try {
    if (process.platform !== 'win32') process.kill(-pid, 'SIGKILL')
    else if (exitCode === null) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'])
  } catch {
    // They have all ended already.
  }
}

/** Goes by the folder's own name, because a program may print the path as a URL, or by way of a link. */
function withoutFolder(output: string, folder: string): string {
  const name = folder.slice(folder.lastIndexOf('plumbdoc-example-'))
  const path = new RegExp(
    String.raw`(?:(?:file:|[A-Z]:|\.\.)?[/\\][^\s"'(]{0,200})?${name}(?:[/\\]+(?:work|tmp))?([/\\]+)?`,
    'g',
  )
  return output.replaceAll(folder, name).replace(path, (_whole, slash) => (slash ? '' : '.'))
}
