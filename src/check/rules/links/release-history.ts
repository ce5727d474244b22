import { posix } from 'node:path'
import { type FileChange, historyOf, timeLimitMs, uncommittedIn } from '../../../base/git/history.ts'
import { readObjectsWithin } from '../../../base/runtime/git.ts'
import type { Release } from '../../../site/model/model.ts'
import type { SiteReader } from '../../reading/site-reader.ts'

/** Git is asked about each release, and a monorepo has hundreds. After this time a run does without history. */
const budgetMs = 4000

/** Kept with the release, so that an editor does not ask git after each keystroke. */
const answers = new WeakMap<Release, { changes: FileChange[]; objects: Map<string, Buffer | undefined> }>()

/** What git knows of each release's pages and partials, as far as one run has time to ask. */
export class ReleaseHistory {
  private spentMs = 0
  private uncommitted: string[] | undefined

  constructor(private readonly reader: SiteReader) {}

  get hasTime(): boolean {
    return this.spentMs < budgetMs
  }

  /** Newest first, with paths from the release's own folder. */
  changesIn(release: Release): FileChange[] {
    if (!answers.has(release) && this.hasTime) {
      const started = performance.now()
      const changes = historyOf(
        release.root,
        foldersOf(release),
        this.reader.cache,
        this.isCommitted(release),
      )
      answers.set(release, { changes, objects: new Map() })
      this.spend(started)
    }
    return answers.get(release)?.changes ?? []
  }

  /** Each such question has git read its whole index, so among many releases it is asked once for all. */
  private isCommitted({ filePrefix }: Release): boolean {
    const { root, releases, monorepo } = this.reader.site
    if (!monorepo || releases.length < 4 || filePrefix.startsWith('../')) return false
    this.uncommitted ??= uncommittedIn(root)
    return !this.uncommitted.some((file) => file.startsWith(filePrefix))
  }

  /** The contents of git objects. One call for many is much quicker than one for each. */
  read(release: Release, ids: string[]): Array<Buffer | undefined> {
    const objects = answers.get(release)?.objects
    const unread = objects && this.hasTime ? [...new Set(ids)].filter((id) => !objects.has(id)) : []
    const started = performance.now()
    for (const [index, object] of readObjectsWithin(timeLimitMs, release.root, unread).entries())
      objects?.set(unread[index] ?? '', object)
    this.spend(started)
    return ids.map((id) => objects?.get(id))
  }

  /** Counts the time since `started` against the budget. */
  spend(started: number): void {
    this.spentMs += performance.now() - started
  }
}

/** How a message names a commit, or the changes that are in none yet. */
export function whenOf(commit: string): string {
  return commit ? `in commit ${commit}` : 'since the last commit'
}

function foldersOf({ conventions, partials, filePrefix }: Release): string[] {
  const own = partials.filter((file) => file.startsWith(filePrefix)).map((file) => posix.dirname(file))
  const folders = new Set([conventions.pagesFolder, ...own])
  return [...folders]
    .filter((folder) => folder === conventions.pagesFolder || !folders.has(posix.dirname(folder)))
    .map((folder) => folder.slice(filePrefix.length) || '.')
}
