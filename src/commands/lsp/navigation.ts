import { type Location as EditorLocation, type Hover, MarkupKind, type Position } from 'vscode-languageserver'
import { compareLocations, type Location, startOf } from '../../base/text/location.ts'
import { decodeUrlPart } from '../../base/text/url.ts'
import type { SiteState } from '../../project/state.ts'
import { headingsOf, placeOfAnchor } from './headings.ts'
import { type Mention, mentionsIn } from './mentions.ts'
import type { OpenDocument } from './open-document.ts'
import { pathIn } from './open-document.ts'
import type { OpenFiles } from './open-files.ts'
import { linesOf, rangeOf } from './ranges.ts'

/** The mention under the cursor. A link's text counts too, also where its URL is in a definition below. */
export function mentionAt({ state, file }: OpenDocument, { line, character }: Position): Mention | undefined {
  const lines = linesOf(state, file)
  const mentions = mentionsIn(state).filter(({ holder }) => holder === file)
  const onLine = (row: number): Mention[] => mentions.filter(({ at }) => at.line === row + 1)
  const under = onLine(line).find(
    ({ at, written }) => at.column - 1 <= character && character <= at.column - 1 + written.length,
  )
  if (under) return under
  const text = lines[line] ?? ''
  const link = [...text.matchAll(/!?\[((?:[^[\]]|\[[^[\]]*\])*)\](?:(\(|:)|\[([^[\]]*)\])?/g)].find(
    ({ 0: whole, index }) => index <= character && character < index + whole.length,
  )
  if (!link) return /^\s*[{"'<]/.test(text) && onLine(line).length === 1 ? onLine(line)[0] : undefined
  if (link[2])
    return onLine(line).find(({ at }) => Math.abs(at.column - 1 - link.index - link[0].length) <= 2)
  const label = `[${link[3] || link[1]}]:`.toLowerCase()
  return onLine(lines.findIndex((each) => each.trimStart().toLowerCase().startsWith(label)))[0]
}

async function targetOf(
  { store }: SiteState,
  { page, file, fragment }: Mention,
): Promise<{ at: Location; text?: string }> {
  return page && fragment ? placeOfAnchor(await store.parse(page), file, fragment) : { at: startOf(file) }
}

function editorLocation({ site }: SiteState, at: Location, files: OpenFiles, text?: string): EditorLocation {
  return { uri: files.uriOf(pathIn(site, at.file)), range: rangeOf(at, text) }
}

export async function definition(
  document: OpenDocument,
  position: Position,
  files: OpenFiles,
): Promise<EditorLocation | undefined> {
  const mention = mentionAt(document, position)
  return mention && editorLocation(document.state, (await targetOf(document.state, mention)).at, files)
}

export async function hover(document: OpenDocument, position: Position): Promise<Hover | undefined> {
  const { state } = document
  const mention = mentionAt(document, position)
  if (!mention) return undefined
  const facts = mention.page && (await state.store.load(mention.page)).record.facts
  const { text } = await targetOf(state, mention)
  const parts = [
    facts && `**${asText(facts.title)}**`,
    text && `Section: ${asText(text)}`,
    facts?.description && asText(facts.description),
    asText(mention.file),
  ]
  return { contents: { kind: MarkupKind.Markdown, value: parts.filter(Boolean).join('\n\n') } }
}

/** A writer's text, kept from being read as Markdown or HTML. */
function asText(text: string): string {
  return text
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/(?<=^.{300}).+/, '…')
    .replace(/[\\`*_[\]<>&~|]|^[#+-]/g, '\\$&')
}

/** What leads to the heading or the link's target under the cursor, or else to this file. */
export async function references(
  document: OpenDocument,
  position: Position,
  files: OpenFiles,
): Promise<EditorLocation[]> {
  const { state } = document
  const mention = mentionAt(document, position)
  const heading = (await headingsOf(document)).find(({ range }) => range.start.line === position.line)?.node
  const isToHeading = !mention && heading !== undefined && heading.depth > 1
  const ids = isToHeading
    ? (heading.data?.anchors ?? [])
    : mention?.fragment
      ? [decodeUrlPart(mention.fragment)]
      : undefined
  const wanted = new Set(
    isToHeading
      ? state.store.pagesIncluding(document.file).map(({ file }) => file)
      : [mention?.file ?? document.file],
  )
  const found = mentionsIn(state)
    .filter(({ file, fragment }) => wanted.has(file) && (ids?.includes(decodeUrlPart(fragment)) ?? true))
    .sort((a, b) => compareLocations(a.at, b.at))
  return found
    .filter(({ at }, index) => index === 0 || compareLocations(at, (found[index - 1] as Mention).at) !== 0)
    .map(({ at, written }) => editorLocation(state, at, files, written))
}
