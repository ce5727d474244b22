import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { UserError } from '../../base/errors.ts'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { Edit } from '../../base/finding.ts'
import { under } from '../../base/text/url.ts'
import type { PageStore } from '../../page/page-store.ts'
import { configFiles, loadConfig } from '../../site/config/load.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { localeFolderOf } from '../../site/locales/locale-site.ts'
import {
  isInOwnLanguage,
  movedTranslationsOf,
  samePageIn,
  writtenFileOf,
} from '../../site/model/languages.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page, Site } from '../../site/model/model.ts'
import { ChangeSet } from './change-set.ts'
import { gatherLinks } from './gather-links.ts'
import { includeEdits } from './move-includes.ts'
import { linkEdits } from './move-links.ts'

/** A translation has its original's address, so it cannot move alone. The path is absolute. */
export async function refuseTranslation(path: string, folder = dirname(path)): Promise<void> {
  if (!configFiles.some((name) => existsSync(join(folder, name))))
    return dirname(folder) === folder ? undefined : refuseTranslation(path, dirname(folder))
  for (const locale of (await loadConfig(folder)).config.locales ?? []) {
    const top = join(folder, localeFolderOf(folder, locale))
    if (isInside(top, path) && !isInside(top, folder))
      throw new UserError(
        `${relativeFile(folder, path)} is a translation: move ${relativeFile(top, path)}, and its translations follow`,
      )
  }
}

/** Makes the same move in each locale: its files, their links and includes, and its navigation. */
export async function moveTranslations(
  main: Relocation,
  store: PageStore,
  changes: ChangeSet,
): Promise<void> {
  for (const [index, locale] of main.before.locales.entries()) {
    const move = relocationIn(locale, main.after.locales[index] as Site, main)
    const pages = store.inLanguage(locale)
    const own = new TranslationChanges(locale, changes)
    const links = (await gatherLinks(move, pages)).filter(({ at }) => isInOwnLanguage(locale, at.file))
    const edits = [...linkEdits(links, move, own.notes), ...includeEdits(move)]
    own.summary.push(...edits.map(({ at, from, to }) => `${at.file}:${at.line}: ${from} → ${to}`))
    for (const file of new Set(edits.map(({ at }) => at.file)))
      own.edit(
        file,
        edits.filter(({ at }) => at.file === file),
      )
    await move.release.conventions.moveNavigation?.(move, own, (page) => pages.recordOf(page).facts.title)
    own.report()

    const moved = movedTranslationsOf(locale, main.fileAfter)
    const [from, to] = [main.from, main.to].map((path) => locale.translation?.placeOf(path)) as [
      string,
      string,
    ]
    const isWholeFolder = moved.length > 0 && moved.every(([file]) => under(from, file))
    for (const [was, now] of isWholeFolder && !existsSync(join(locale.root, to))
      ? [[from, to] as const]
      : moved) {
      if (existsSync(join(locale.root, now)) && was.toLowerCase() !== now.toLowerCase())
        throw new UserError(`${now} exists already`)
      changes.rename(was, now)
    }
  }
}

function relocationIn(before: Site, after: Site, main: Relocation): Relocation {
  const release = releaseOf(before, main.release.id)
  const pages = new Map<Page, Page>()
  for (const page of release.pages) {
    const file = main.fileAfter(page.file)
    const now = file === page.file ? undefined : samePageIn(after, { ...page, file })
    if (now) pages.set(page, now)
  }
  return { ...main, before, after, release, pages }
}

/** Passes on the edits to a locale's own files. Those to the main tree's are made already, and go no further. */
class TranslationChanges extends ChangeSet {
  constructor(
    private readonly locale: Site,
    private readonly real: ChangeSet,
  ) {
    super(locale.root, real.disk)
  }

  override text(file: string): string {
    return isInOwnLanguage(this.locale, file)
      ? this.real.text(writtenFileOf(this.locale, file))
      : super.text(file)
  }

  override edit(file: string, edits: Edit[]): void {
    if (isInOwnLanguage(this.locale, file)) this.real.edit(writtenFileOf(this.locale, file), edits)
    else super.edit(file, edits)
  }

  report(): void {
    for (const list of ['summary', 'notes'] as const) {
      for (const line of this[list]) {
        const [file = ''] = line.split(':', 1)
        if (isInOwnLanguage(this.locale, file))
          this.real[list].push(writtenFileOf(this.locale, file) + line.slice(file.length))
      }
    }
  }
}
