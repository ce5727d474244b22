// A move touches many files, so it first writes down how to take each step back. If it is killed, the next command does that.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { codeOf, messageOf, UserError } from '../../base/errors.ts'
import { draftOf, removeDraftsOf, writeAtomically } from '../../base/files/atomic-write.ts'
import { renameWithRetry } from '../../base/files/portable.ts'
import { isRunning } from '../../base/runtime/processes.ts'
import { journalName } from './journal-place.ts'

/** Files are relative to the site, and contents are in base64. */
export type Step =
  | { kind: 'write'; file: string; before: string | undefined; after: string }
  | { kind: 'folder'; file: string }
  | { kind: 'rename'; file: string; from: string }
  | { kind: 'link'; file: string; before: string; after: string }

interface Journal {
  pid: number
  /** Ties the journal to one folder, so that one which came with a clone or an archive changes nothing. */
  inode: string
  steps: Step[]
}

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Takes every step, or none. */
export function takeSteps(root: string, steps: Step[]): void {
  const path = join(root, journalName)
  // With a listener, a signal waits for the event loop, and so for the last step.
  const wait = (): void => {}
  for (const signal of stopSignals) process.on(signal, wait)
  let taken = -1
  try {
    const journal: Journal = { pid: process.pid, inode: inodeOf(root), steps }
    writeAtomically(path, JSON.stringify(journal), { durable: true })
    for (taken = 0; taken < steps.length; taken++) take(root, steps[taken] as Step)
    rmSync(path)
  } catch (error) {
    if (taken >= 0) takeBack(root, steps.slice(0, taken))
    const file = steps[taken]?.file ?? journalName
    throw new UserError(
      `${file} cannot be written (${codeOf(error) ?? messageOf(error)}); nothing was changed`,
    )
  } finally {
    for (const signal of stopSignals) process.off(signal, wait)
  }
}

/** Undoes the move whose journal lies in `root`, and returns what to tell the user. */
export function undoInterruptedMove(root: string): string[] {
  const path = join(root, journalName)
  const { pid, steps } = readJournal(root, path)
  if (isRunning(pid, statSync(path).mtimeMs)) {
    throw new UserError(`${path}: a move is under way (process ${pid}); try again when it has ended`)
  }
  const kept = takeBack(root, steps)
  removeDraftsOf(steps.map(({ file }) => join(root, file)))
  return [
    'An earlier plumbdoc mv was stopped part of the way through, and has been undone.',
    ...kept.map((file) => `${file} has been edited since, so it was left as it is: check its links.`),
  ]
}

function readJournal(root: string, path: string): Journal {
  try {
    const journal = JSON.parse(readFileSync(path, 'utf8')) as Journal
    const isOwn = !process.getuid || statSync(path).uid === process.getuid()
    if (isOwn && journal.inode === inodeOf(root) && Array.isArray(journal.steps)) return journal
  } catch {
    // A damaged journal gets the same advice as a foreign one.
  }
  throw new UserError(
    `${path}: this record of an unfinished move is damaged, or was made in another folder or by another user; delete it, and run plumbdoc check to see what the move left`,
  )
}

function take(root: string, step: Step): void {
  const path = join(root, step.file)
  if (step.kind === 'folder') mkdirSync(path)
  else if (step.kind === 'rename') renameWithRetry(join(root, step.from), path)
  else if (step.kind === 'link') repoint(path, step.after)
  else if (contentOf(path) === step.before) writeAtomically(path, Buffer.from(step.after, 'base64'))
  // Two pages that are links to one file each have a step for it.
  else if (contentOf(path) !== step.after) throw new Error('it changed while the move was planned')
}

/** Undoes those steps that were taken, drops the journal, and returns the files that someone else has changed. */
function takeBack(root: string, steps: Step[]): string[] {
  const kept = steps.toReversed().filter((step) => !undo(root, step))
  rmSync(join(root, journalName), { force: true })
  return kept.map(({ file }) => file)
}

function undo(root: string, step: Step): boolean {
  const path = join(root, step.file)
  if (step.kind === 'write') {
    const content = contentOf(path)
    if (content !== step.after) return content === step.before
    if (step.before === undefined) rmSync(path)
    else writeAtomically(path, Buffer.from(step.before, 'base64'))
  } else if (!isThere(path)) return true
  else if (step.kind === 'rename') {
    const from = join(root, step.from)
    // Where the file system ignores case, both spellings of a name find the one file.
    if (isThere(from) && lstatSync(from).ino !== lstatSync(path).ino) return false
    mkdirSync(dirname(from), { recursive: true })
    renameWithRetry(path, from)
  } else if (step.kind === 'link') {
    if (lstatSync(path).isSymbolicLink() && readlinkSync(path) === step.after) repoint(path, step.before)
  } else {
    try {
      rmdirSync(path)
    } catch {
      // It holds files that are not the move's.
    }
  }
  return true
}

function repoint(link: string, target: string): void {
  const draft = draftOf(link)
  symlinkSync(target, draft)
  renameWithRetry(draft, link)
}

function contentOf(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, 'base64') : undefined
}

function isThere(path: string): boolean {
  return existsSync(dirname(path)) && lstatSync(path, { throwIfNoEntry: false }) !== undefined
}

function inodeOf(folder: string): string {
  return String(statSync(folder, { bigint: true }).ino)
}
