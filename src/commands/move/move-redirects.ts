import { extname } from 'node:path'
import type { Node } from 'estree'
import { UserError } from '../../base/errors.ts'
import { plural } from '../../base/terminal.ts'
import { LineIndex } from '../../base/text/location.ts'
import { hrefOf } from '../../base/text/url.ts'
import { spanOfNode } from '../../formats/data/computed.ts'
import { ListFile } from '../../formats/data/list-file.ts'
import { respelling, stringOf } from '../../formats/data/list-syntax.ts'
import { fieldOf } from '../../formats/data/literal.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import type { Relocation } from '../../site/contract/move.ts'
import { redirectsFileOf, releaseOf } from '../../site/model/lookup.ts'
import type { ChangeSet } from './change-set.ts'
import { planRedirects, type RedirectPlan } from './redirect-plan.ts'

const emptyLists: Record<string, string> = { '.txt': '', '.jsonc': '[]\n' }
const emptyModule = 'module.exports = []\n'

/** Adds a rule for each address that a page leaves, and points the rules that led there at the new one. */
export async function moveRedirects(move: Relocation, changes: ChangeSet): Promise<void> {
  const { before, release } = move
  // Only the latest version's file counts, also for an older version's pages.
  const latest = releaseOf(
    before,
    release.edition?.product.versions.find(({ isLatest }) => isLatest)?.id ?? release.id,
  )
  const existing = redirectsFileOf(before, latest)
  const home = existing ?? latest.conventions.newRedirectsFile
  if (home === undefined) return addToConfig(move, changes) ? undefined : noteBrokenUrls(move, changes)
  const { removed, retargeted, added } = planRedirects(move, home.endsWith('.txt'))
  // A computed rule may stand in a module that the file imports. Only on a shared host are there several files.
  const fileOf = ({ sourceAt }: RedirectRule): string => (before.monorepo ? sourceAt.file : home)
  const files = new Set([...removed, ...retargeted.keys()].map(fileOf))
  if (added.length > 0) files.add(home)
  for (const file of files) {
    const plan = {
      removed: removed.filter((rule) => fileOf(rule) === file),
      retargeted: new Map([...retargeted].filter(([rule]) => fileOf(rule) === file)),
      added: file === home ? added : [],
    }
    const empty = file === home && !existing ? (emptyLists[extname(file)] ?? emptyModule) : undefined
    if (empty !== undefined) changes.create(file, empty)
    if (file.endsWith('.txt')) editPairs(file, plan, changes)
    else if (empty) editList(new ListFile(file, empty.indexOf('['), 1, changes), plan, changes)
    else editList(await ListFile.open(before.root, file, changes), plan, changes)
    summarize(file, plan, changes)
  }
}

/** Whether it could. The rules that led to a moved page are among its references, and have followed it already. */
function addToConfig(move: Relocation, changes: ChangeSet): boolean {
  const { before, release, pages } = move
  const list = release.conventions.redirectList
  if (!list) return false
  const [inTheWay] = planRedirects(move, false).removed
  if (inTheWay) throw mustRemove(inTheWay.sourceAt.file, inTheWay)
  const moves = [...pages].filter(([was, now]) => was.route.toLowerCase() !== now.route.toLowerCase())
  if (moves.length === 0) return true
  const splice = list.add(moves, before.sources.withChange(list.file, Buffer.from(changes.text(list.file))))
  if (!splice) return false
  changes.splice(list.file, [splice])
  changes.summary.push(
    ...moves.map(([was, now]) => `${list.file}: add ${was.route || '/'} → ${now.route || '/'}`),
  )
  return true
}

function mustRemove(file: string, { sourceAt, written }: RedirectRule): UserError {
  return new UserError(`${file}:${sourceAt.line}: remove the redirect from ${written.source} first`)
}

function noteBrokenUrls({ before, pages, release }: Relocation, { notes }: ChangeSet): void {
  const [first, ...others] = [...pages].filter(([was, now]) => was.route !== now.route)
  if (!first) return
  const url = hrefOf(before.basePath, first[0].route)
  const urls =
    others.length > 0 ? `The old URL ${url} and ${plural(others.length, 'other')}` : `The old URL ${url}`
  const file = release.conventions.redirectList?.file
  const cause = file
    ? `add a redirect to ${file} by hand`
    : 'this kind of site has no redirects file that plumbdoc can add a rule to'
  notes.push(`${urls} will break: ${cause}.`)
}

function summarize(file: string, plan: RedirectPlan, changes: ChangeSet): void {
  changes.summary.push(
    ...plan.removed.map(
      ({ sourceAt, written }) =>
        `${file}:${sourceAt.line}: remove ${written.source} → ${written.destination}`,
    ),
    ...[...plan.retargeted].map(
      ([{ destinationAt, written }, to]) => `${file}:${destinationAt.line}: ${written.destination} → ${to}`,
    ),
    ...plan.added.map(({ source, destination }) => `${file}: add ${source} → ${destination}`),
  )
}

function editPairs(file: string, { removed, retargeted, added }: RedirectPlan, changes: ChangeSet): void {
  const lines = changes.text(file).split(/(?<=\n)/)
  changes.edit(file, [
    ...[...retargeted].map(([{ destinationAt, written }, to]) => ({
      at: destinationAt,
      from: written.destination,
      to,
    })),
    ...removed.map(({ sourceAt }) => ({
      at: { ...sourceAt, column: 1 },
      from: lines[sourceAt.line - 1] ?? '',
      to: '',
    })),
  ])
  const text = changes.text(file)
  const pairs = added.map(({ source, destination }) => `${source} ${destination}\n`).join('')
  changes.splice(file, [
    { start: text.length, end: text.length, text: /[^\n]$/.test(text) ? `\n${pairs}` : pairs },
  ])
}

function editList(source: ListFile, { removed, retargeted, added }: RedirectPlan, changes: ChangeSet): void {
  const { text, list } = source
  const lines = new LineIndex(text)
  /** The place in the list of a rule that is written out there, and not computed. */
  const indexOf = ({ sourceAt, written }: RedirectRule): number =>
    list.elements.findIndex((item) => {
      const field = item ? fieldOf(item, 'source') : undefined
      return (
        field && stringOf(field) === written.source && spanOfNode(field).start + 1 === lines.offset(sourceAt)
      )
    })

  const splices = [...retargeted].flatMap(([rule, destination]) => {
    const item = list.elements[indexOf(rule)]
    const field = item ? fieldOf(item, 'destination') : undefined
    if (field && stringOf(field) !== undefined) return respelling(text, field, destination)
    retargeted.delete(rule)
    changes.notes.push(
      `${source.file}:${rule.destinationAt.line}: this rule is computed; point it at ${destination} by hand`,
    )
    return []
  })
  const computed = removed.find((rule) => indexOf(rule) === -1)
  if (computed) throw mustRemove(source.file, computed)
  source.splice(splices)
  for (const index of removed.map(indexOf).reverse()) {
    const current = source.list
    source.remove(current, current.elements[index] as Node)
  }
  for (const rule of added) {
    source.append(source.list, source.format({ ...rule, permanent: true }))
  }
}
