import { existsSync, realpathSync } from 'node:fs'
import { UserError } from '../../base/errors.ts'
import type { OverlayFs } from '../../base/files/overlay-fs.ts'
import { isInside, realPlace, relativeFile } from '../../base/files/paths.ts'
import type { Edit } from '../../base/finding.ts'
import type { Resolver } from '../../page/links/resolution.ts'
import { themeLinks } from '../../page/links/theme-links.ts'
import { openWholeSiteOf } from '../../project/find.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { ChangeSet } from './change-set.ts'
import { gatherLinks } from './gather-links.ts'
import { includeEdits } from './move-includes.ts'
import { linkEdits } from './move-links.ts'
import { moveRedirects } from './move-redirects.ts'
import { referenceEdits } from './move-references.ts'
import { moveSymlinks } from './move-symlinks.ts'
import { moveTranslations, refuseTranslation } from './move-translations.ts'
import { relocate } from './relocation.ts'

/** Plans the move of a page, an asset or a folder, with all that refers to it. Nothing is written until `commit`. */
export async function planMove(
  from: string,
  to: string,
  { disk, current = realpathSync.native('.') }: { disk?: OverlayFs; current?: string } = {},
): Promise<ChangeSet> {
  if (!existsSync(from)) throw new UserError(`${from}: no such file or folder`)
  const [source, target] = [realPlace(from), realPlace(to)]
  await refuseTranslation(source)
  const { project, state } = await openWholeSiteOf(source, current, disk)
  const { site, store } = state
  const { root } = site
  if (!isInside(root, target)) throw new UserError(`${to} is outside the site in ${root}`)
  const move = await relocate(
    project,
    site,
    relativeFile(root, source),
    relativeFile(root, target),
    /[\\/]$/.test(to),
  )
  const changes = new ChangeSet(root, site.sources.disk)
  changes.rename(move.from, move.to)
  moveSymlinks(move, changes)

  const links = await gatherLinks(move, store)
  const edits = [
    ...linkEdits(links, move, changes.notes),
    ...includeEdits(move),
    ...referenceEdits(move, changes.notes),
  ]
  changes.summary.push(...edits.map(({ at, from: was, to: now }) => `${at.file}:${at.line}: ${was} → ${now}`))
  for (const file of new Set(edits.map(({ at }) => at.file))) {
    changes.edit(
      file,
      edits.filter(({ at }) => at.file === file),
    )
  }
  noteGeneratedFiles(move, edits, changes.notes)
  await noteThemeLinks(move, state.resolver, changes.notes)
  const movesPages = move.pages.size > 0
  if (movesPages)
    await move.release.conventions.moveNavigation?.(move, changes, (page) => store.recordOf(page).facts.title)
  await moveTranslations(move, store, changes)
  if (movesPages) await moveRedirects(move, changes)
  return changes
}

/** A tool will write these files again, and undo what the move did to them. */
function noteGeneratedFiles({ release, pages }: Relocation, edits: Edit[], notes: string[]): void {
  const files = [...[...pages.keys()].map(({ file }) => file), ...edits.map(({ at }) => at.file)]
  for (const file of new Set(files)) {
    const advice = release.conventions.generatedAdvice?.(file)
    if (advice) notes.push(`${file}: ${advice}`)
  }
}

/** The config is code, so a logo or an icon that it names is left to the writer. */
async function noteThemeLinks(
  { before, fileAfter }: Relocation,
  resolver: Resolver,
  notes: string[],
): Promise<void> {
  for (const { target, at } of await themeLinks(before)) {
    const { destination } = resolver.resolve(target)
    if (destination.kind === 'asset' && fileAfter(destination.file) !== destination.file)
      notes.push(`${at.file}:${at.line}: update ${target} by hand`)
  }
}
