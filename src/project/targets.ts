import { realpathSync, statSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { UserError } from '../base/errors.ts'
import { isInside } from '../base/files/paths.ts'
import { plural } from '../base/terminal.ts'
import { treeIn } from '../platforms/index.ts'
import type { SiteOptions } from '../platforms/load.ts'
import { markdownFile, notDocumentation } from '../site/contract/tree.ts'
import { type Found, isOpen, type ReadSite, readsAlone, SiteFinder, type Unread } from './site-finder.ts'

/** A site to check. */
export interface Target extends ReadSite {
  /** The files and folders that were asked about, where that is not all of it. */
  within?: string[] | undefined
}

export interface Targets {
  /** The folder that the report names files from. */
  base: string
  targets: Target[]
  unread: Unread[]
  /** The names that are no documents. */
  passedOver: string[]
}

/** What a set of files and folders asks to have checked. */
export async function findTargets(names: string[], options: SiteOptions): Promise<Targets> {
  const current = realpathSync.native('.')
  const finder = new SiteFinder(options, current)
  const targets = new Map<Found, string[] | undefined>()
  const passedOver: string[] = []
  const add = (found: Found, part?: string): void => {
    const known = targets.has(found) ? targets.get(found) : []
    targets.set(found, known && part !== undefined ? [...known, part] : undefined)
  }
  let base = current

  for (const name of names) {
    const stats = statSync(name, { throwIfNoEntry: false })
    const isDocument = markdownFile.test(name)
    // A list of changed files may hold deleted ones, but a misspelt folder must not pass.
    if (!stats && (isDocument || extname(name) === '' || names.length === 1))
      throw new UserError(`${name}: no such ${isDocument ? 'file' : 'folder'}`)
    if (stats?.isDirectory()) {
      const folder = realpathSync.native(name)
      const holder = await finder.around(folder)
      const isWhole = !holder || (isOpen(holder) && readsAlone(folder, holder))
      if (isWhole && names.length === 1) base = folder
      if (holder) add(holder, isWhole ? undefined : folder)
      else for (const found of await finder.within(folder)) add(found)
      continue
    }
    const file = stats && join(realpathSync.native(dirname(resolve(name))), basename(name))
    const holder = file && (await (isDocument ? finder.holderOfDocument(file) : finder.signedHolderOf(file)))
    if (holder && (isDocument || isOpen(holder))) add(holder, file)
    else if (file && isDocument) add({ root: file, reason: 'it is no page of any site that plumbdoc knows' })
    else passedOver.push(name)
  }

  const open = [...targets].flatMap(([found, within]) => (isOpen(found) ? { ...found, within } : []))
  const unread = [...targets.keys()].filter((found): found is Unread => !isOpen(found))
  return { base, targets: open, unread: [...unread, ...open.flatMap(strayMdx)], passedOver }
}

/** GitHub does not read MDX, and what does is unknown. */
function strayMdx({ root, project, state, within }: Target): Unread[] {
  if (state.site.layout !== 'github') return []
  const files = treeIn(
    root,
    project.options.leaveOut?.map((folder) => join(root, folder)),
  )
    .files('.')
    .filter((path) => /\.mdx$/i.test(path) && !notDocumentation.test(path))
    .map((path) => join(root, path))
    .filter((path) => within?.some((each) => isInside(each, path)) ?? true)
  if (files.length === 0) return []
  let common = dirname(files[0] as string)
  while (!files.every((file) => isInside(common, file))) common = dirname(common)
  const reason = `${plural(files.length, '.mdx file')} ${files.length === 1 ? 'belongs' : 'belong'} to no site that plumbdoc knows. --layout bare reads MDX`
  return [{ root: common, reason }]
}
