import type { Position } from 'vscode-languageserver'
import { UserError } from '../../base/errors.ts'
import type { Edit } from '../../base/finding.ts'
import { LineIndex } from '../../base/text/location.ts'
import { decodeUrlPart, splitUrl } from '../../base/text/url.ts'
import type { ParsedPage } from '../../page/tree/facts.ts'
import { nodesOf } from '../../page/tree/nodes.ts'
import type { SiteState } from '../../project/state.ts'
import { isInOwnLanguage, writtenFileOf } from '../../site/model/languages.ts'
import { headingsOf, type WrittenHeading } from './headings.ts'
import { type Mention, mentionsIn } from './mentions.ts'
import type { OpenDocument } from './open-document.ts'
import { parserAfter } from './open-document.ts'

interface Renaming {
  edits: Edit[]
  notes: string[]
}

export async function headingAt(
  document: OpenDocument,
  { line }: Position,
): Promise<WrittenHeading | undefined> {
  return (await headingsOf(document)).find(({ range }) => range.start.line === line)
}

/** Gives a heading new words, and follows every id that changes with it: a later namesake's number may, too. */
export async function renameHeading(
  document: OpenDocument,
  position: Position,
  words: string,
): Promise<Renaming> {
  const { state, file } = document
  const heading = await headingAt(document, position)
  if (!heading) throw new UserError('put the cursor on a heading to rename it')
  if (words.trim() === '' || /[\r\n]/.test(words)) throw new UserError('a heading needs one line of text')
  const { line, character } = heading.range.start
  const own = { at: { file, line: line + 1, column: character + 1 }, from: heading.written, to: words.trim() }
  const renaming: Renaming = { edits: [own], notes: [] }
  // The translations that link to a page that is not translated follow it too.
  for (const each of [state, ...state.locales.filter(({ site }) => !isInOwnLanguage(site, file))])
    await followIds(each, own, renaming)
  return renaming
}

async function followIds(state: SiteState, own: Edit, { edits, notes }: Renaming): Promise<void> {
  const { site, store } = state
  const { file } = own.at
  const parseAfter = await parserAfter(state, own)
  const renamed = new Map<string, Map<string, string>>()
  for (const page of store.pagesIncluding(file))
    renamed.set(page.file, changedIds(await store.parse(page), await parseAfter(page)))

  const idAfter = ({ file: target, fragment }: Mention): string | undefined =>
    renamed.get(target)?.get(decodeUrlPart(fragment))
  const byPlace = new Map<string, Mention[]>()
  for (const mention of mentionsIn(state).filter(
    ({ fragment, holder }) => fragment !== '' && isInOwnLanguage(site, holder),
  )) {
    const place = `${writtenFileOf(site, mention.at.file)}:${mention.at.line}:${mention.at.column}`
    if (!byPlace.get(place)?.push(mention)) byPlace.set(place, [mention])
  }

  for (const [place, mentions] of byPlace) {
    const [{ at, written }] = mentions as [Mention]
    const [id, ...others] = new Set(mentions.map(idAfter))
    const { fragment } = splitUrl(written)
    // A link with no fragment of its own gets one from a redirect, and that rule is edited.
    if ((id === undefined && others.length === 0) || fragment === '') continue
    const text = site.sources.text(at.file) ?? ''
    const isInHeading = at.file === file && at.line === own.at.line
    if (
      id !== undefined &&
      others.length === 0 &&
      !isInHeading &&
      text.startsWith(written, new LineIndex(text).offset(at))
    )
      edits.push({
        at: {
          ...at,
          file: writtenFileOf(site, at.file),
          column: at.column + written.length - fragment.length,
        },
        from: fragment,
        to: id,
      })
    else notes.push(`${place}: update the link ${written} by hand`)
  }
}

/** For each id that no longer leads where it did: the one that does. */
function changedIds(before: ParsedPage, after: ParsedPage): Map<string, string> {
  const [was = [], now = []] = [before, after].map(({ tree }) =>
    nodesOf(tree).flatMap(({ type, data }) =>
      type === 'heading' || type === 'listItem' ? [data?.anchors ?? []] : [],
    ),
  )
  if (was.length !== now.length) throw new UserError('with that text, the line would no longer be a heading')
  return new Map(
    was.flatMap((ids, index) => {
      const [own] = now[index] ?? []
      const holds = (id: string): boolean =>
        after.facts.anchors.includes(id) && now[index]?.includes(id) === true
      return own === undefined ? [] : ids.filter((id) => !holds(id)).map((id) => [id, own] as const)
    }),
  )
}
