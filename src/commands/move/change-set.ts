import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { writeAtomically } from '../../base/atomic-write.ts'
import { edited } from '../../base/edits.ts'
import { codeOf, messageOf, UserError } from '../../base/errors.ts'
import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/location.ts'
import { type Decoded, decode, encode, normalizeLineEnds, readDecoded } from '../../base/text.ts'
import type { Span } from '../../formats/data/reading.ts'

export interface Splice extends Span {
  text: string
}

/** Edits and renames that are planned in memory, then made all together or not at all. */
export class ChangeSet {
  /** What will be done, for the person who asked. */
  readonly summary: string[] = []
  /** What was left undone. */
  readonly notes: string[] = []
  private readonly files = new Map<string, { original: Buffer | undefined; draft: Decoded }>()
  private readonly renames: Array<[from: string, to: string]> = []

  constructor(private readonly root: string) {}

  /** The file as edited so far, with `\n` line ends. */
  text(file: string): string {
    return normalizeLineEnds(this.open(file).draft.raw)
  }

  create(file: string, raw: string): void {
    this.files.set(file, { original: undefined, draft: { raw, encoding: 'utf-8', hasBom: false } })
  }

  edit(file: string, edits: Edit[]): void {
    const entry = this.open(file)
    const { bytes, applied } = edited(entry.draft, edits)
    const missed = edits.find((edit) => !applied.includes(edit))
    if (missed)
      throw new UserError(`${file}:${missed.at.line}: this line cannot be edited safely; nothing was changed`)
    entry.draft = decode(bytes)
  }

  /** Edits by offsets into `text(file)`. */
  splice(file: string, splices: Splice[]): void {
    const before = this.text(file)
    const lines = new LineIndex(before)
    const edits = splices.map(({ start, end, text }) => ({
      at: { file, ...lines.position(start) },
      from: before.slice(start, end),
      to: text,
    }))
    this.edit(file, edits)
  }

  /** Renames happen after the edits, which therefore name files as they were. */
  rename(from: string, to: string): void {
    this.renames.push([from, to])
    this.summary.push(`${from} → ${to}`)
  }

  commit(): void {
    const undo: Array<() => void> = []
    let current = ''
    try {
      for (const [file, { original, draft }] of this.files) {
        current = file
        const path = join(this.root, file)
        if (original?.equals(encode(draft))) continue
        writeAtomically(path, encode(draft))
        undo.push(() => (original ? writeAtomically(path, original) : rmSync(path)))
      }
      for (const [from, to] of this.renames) {
        current = to
        const [source, target] = [join(this.root, from), join(this.root, to)]
        makeFolder(dirname(target), undo)
        renameSync(source, target)
        undo.push(() => renameSync(target, source))
      }
    } catch (error) {
      for (const step of undo.reverse()) step()
      throw new UserError(
        `${current} cannot be written (${codeOf(error) ?? messageOf(error)}); nothing was changed`,
      )
    }
  }

  private open(file: string): { original: Buffer | undefined; draft: Decoded } {
    let entry = this.files.get(file)
    if (!entry) {
      const draft = readDecoded(join(this.root, file))
      entry = { original: encode(draft), draft }
      this.files.set(file, entry)
    }
    return entry
  }
}

function makeFolder(folder: string, undo: Array<() => void>): void {
  if (existsSync(folder)) return
  makeFolder(dirname(folder), undo)
  mkdirSync(folder)
  undo.push(() => rmdirSync(folder))
}
