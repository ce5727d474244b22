import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { edited } from '../../base/files/edits.ts'
import { type Decoded, decode, encode, normalizeLineEnds } from '../../base/files/encoding.ts'
import type { OverlayFs } from '../../base/files/overlay-fs.ts'
import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import type { Splice } from '../../formats/data/list-syntax.ts'
import type { MoveChanges } from '../../site/contract/move.ts'
import { type Step, takeSteps } from './journal.ts'

/** Edits and renames that are planned in memory, then made all together or not at all. */
export class ChangeSet implements MoveChanges {
  /** What will be done, for the person who asked. */
  readonly summary: string[] = []
  /** What was left undone. */
  readonly notes: string[] = []
  private readonly files = new Map<string, { original: Buffer | undefined; draft: Decoded }>()
  private readonly renames: Array<[from: string, to: string]> = []
  private readonly links: Step[] = []

  constructor(
    readonly root: string,
    readonly disk: OverlayFs,
  ) {}

  /** What `commit` would do, for an editor that makes the changes itself. `before` is absent for a new file. */
  get planned(): {
    texts: Array<{ file: string; before: string | undefined; after: string }>
    renames: Array<[from: string, to: string]>
    symlinks: string[]
  } {
    const texts = [...this.files].map(([file, { original, draft }]) => ({
      file,
      before: original && decode(original).raw,
      after: draft.raw,
    }))
    return { texts, renames: this.renames, symlinks: this.links.map(({ file }) => file) }
  }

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

  /** Gives a symbolic link a new target. This happens last, so `file` is where the link ends up. */
  repoint(file: string, before: string, after: string): void {
    this.links.push({ kind: 'link', file, before, after })
    this.summary.push(`${file}: symbolic link ${before} → ${after}`)
  }

  commit(): void {
    const writes = [...this.files].flatMap(([file, { original, draft }]): Step[] => {
      const [before, after] = [original?.toString('base64'), encode(draft).toString('base64')]
      return before === after ? [] : [{ kind: 'write', file, before, after }]
    })
    const folders = new Set(this.renames.flatMap(([, to]) => this.missingFolders(posix.dirname(to))))
    takeSteps(this.root, [
      ...writes,
      ...[...folders].map((file): Step => ({ kind: 'folder', file })),
      ...this.renames.map(([from, file]): Step => ({ kind: 'rename', file, from })),
      ...this.links,
    ])
  }

  /** From the outermost in. */
  private missingFolders(folder: string): string[] {
    return existsSync(join(this.root, folder)) ? [] : [...this.missingFolders(posix.dirname(folder)), folder]
  }

  private open(file: string): { original: Buffer | undefined; draft: Decoded } {
    let entry = this.files.get(file)
    if (!entry) {
      const draft = decode(this.disk.bytes(join(this.root, file)))
      entry = { original: encode(draft), draft }
      this.files.set(file, entry)
    }
    return entry
  }
}
