import { UserError } from '../../base/errors.ts'
import type { Part } from '../../page/tree/outline.ts'
import type { SiteState } from '../../project/state.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import type { Page } from '../../site/model/model.ts'
import { reasonToLeave } from './placed-links.ts'
import type { Step } from './repair.ts'

/** Gives a heading one more id, which also repairs the links that other sites have to it. */
export function aliasStep({ site }: SiteState, page: Page, { at, title }: Part, id: string): Step {
  const reason = /^[\p{L}\p{N}_.:-]+$/u.test(id) ? reasonToLeave(site, at.file) : `#${id} cannot be an id`
  if (reason) throw new UserError(`${at.file}:${at.line}: this heading cannot have the alias: ${reason}`)
  const line = site.sources.text(at.file)?.split('\n')[at.line - 1] ?? ''
  const endOfWords = line.replace(/\s+#+\s*$|\s+$/, '').length
  const margin = line.slice(0, at.column - 1).replace(/[^\s>]/g, ' ')
  const edit = releaseOf(site, page.release).dialect.anchorAliases
    ? { at: { ...at, column: endOfWords + 1 }, from: '', to: ` ((#${id}))` }
    : { at, from: '', to: `<a id="${id}"></a>\n${margin.trimEnd()}\n${margin}` }
  return { at, edits: [edit], summary: `gave "${title}" the alias #${id}` }
}
