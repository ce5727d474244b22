import { edited } from '../../base/files/edits.ts'
import { relativeFile } from '../../base/files/paths.ts'
import type { Edit } from '../../base/finding.ts'
import { createPageParser, type PageParser } from '../../page/pipeline.ts'
import type { SiteState } from '../../project/state.ts'
import { writtenFileOf } from '../../site/model/languages.ts'
import { releaseHolding } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'

/** The editor's features need every page's facts at hand. */
export async function withAllPages(state: SiteState): Promise<SiteState> {
  for (const language of state.languages) await language.loadPages()
  return state
}

/** An open file in its site. A translation is in its locale, which names it as the main tree names its original. */
export interface OpenDocument {
  state: SiteState
  file: string
}

export function documentIn(state: SiteState, path: string): OpenDocument {
  const written = fileOf(state, path)
  for (const locale of state.locales) {
    const [file] = [...(locale.site.translation?.files ?? [])].find(([, each]) => each === written) ?? []
    if (file !== undefined) return { state: locale, file }
  }
  return { state, file: written }
}

/** A path as the site's findings name it. */
export function fileOf({ site }: SiteState, path: string): string {
  return relativeFile(site.root, path)
}

/** Where the file that a writer edits lies. */
export function pathIn(site: Site, file: string): string {
  return site.sources.pathOf(writtenFileOf(site, file))
}

/** The page that a file is read as: itself, one that includes it, or else a stand-in in its release. */
export function readerOf({ site, store }: SiteState, file: string): Page {
  const readers = store.pagesIncluding(file)
  const { id, version } = releaseHolding(site, file)
  return (
    readers.find((page) => page.file === file) ??
    readers[0] ?? { file, section: '', slug: '', route: '', version, release: id, isIndex: true }
  )
}

/** Parses pages as they would be after an edit. */
export function parserAfter({ site }: SiteState, edit: Edit): Promise<PageParser> {
  const { file } = edit.at
  const { bytes } = edited({ raw: site.sources.text(file) ?? '', encoding: 'utf-8', hasBom: false }, [edit])
  return createPageParser({ ...site, sources: site.sources.withChange(file, bytes) })
}
