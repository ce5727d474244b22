import type { Sources } from '../../base/files/sources.ts'
import type { EditedFiles } from '../../formats/data/list-file.ts'
import type { Splice } from '../../formats/data/list-syntax.ts'
import type { Page, Release, Site } from '../model/model.ts'
/** What a move does to the site's model. Files are relative to the site. */
export interface Relocation {
  before: Site
  /** The site with its files moved, and nothing else changed. */
  after: Site
  /** The release that the files are in, as it is before. */
  release: Release
  from: string
  to: string
  /** Each moved page, as it was and as it will be. */
  pages: Map<Page, Page>
  /** Where a folder is moved: its index page before and after, whether or not it has one. */
  folder: { was: Page; now: Page } | undefined
  /** Where a file ends up, moved or not. */
  fileAfter(file: string): string
}

/** The changes that a move plans. Nothing is written until all are known. */
export interface MoveChanges extends EditedFiles {
  /** What will be done, for the person who asked. */
  summary: string[]
  /** What is left for them to do. */
  notes: string[]
  rename(from: string, to: string): void
}

export interface RedirectList {
  file: string
  /** The edit that adds a rule for each move, to the file as `sources` has it. Nothing if it cannot safely be edited. */
  add(moves: Array<[was: Page, now: Page]>, sources: Sources): Splice | undefined
}

declare module '../model/model.ts' {
  interface Conventions {
    /** For navigation whose entries change their places in a move, and not only their names. */
    moveNavigation?(move: Relocation, changes: MoveChanges, titleOf: (page: Page) => string): Promise<void>
    /** For redirects that are kept in the platform's config. */
    redirectList?: RedirectList | undefined
  }
}
