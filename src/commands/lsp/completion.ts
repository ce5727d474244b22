import { type CompletionItem, CompletionItemKind, MarkupKind, type Position } from 'vscode-languageserver'
import { SourceFile } from '../../base/files/sources.ts'
import type { OfferedComponent } from '../../page/dialect.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import { releaseOf } from '../../site/model/lookup.ts'
import { anchorCompletions, imageCompletions, pageCompletions } from './link-completions.ts'
import type { OpenDocument } from './open-document.ts'
import { readerOf } from './open-document.ts'
import { linesOf, rangeInLine } from './ranges.ts'

export const triggerCharacters = ['(', '/', '#', '<', '"', "'"]

/** `typed` is the text before the cursor that an item replaces. */
interface Offer {
  typed: string
  items: CompletionItem[]
}

const linkStart =
  /(?:(?<image>!\[[^\]]*\]\(<?|\b(?:src|poster)=["'])|\]\(<?|^\s*\[[^\]^][^\]]*\]:\s*|\b(?:href|url|to)=["']|\b(?:href|destination)["']?:\s*["'])(?<typed>[^\s()<>"']*)$/
const openTag =
  /<(?<name>[A-Z][\w.]*)(?<props>\s(?:[^<>"'{]|"[^"]*"|'[^']*'|\{[^{}]*\})*?)(?:(?<prop>[\w-]+)=["'])?(?<typed>[\w-]*)$/

export async function completions(
  document: OpenDocument,
  { line, character }: Position,
): Promise<CompletionItem[]> {
  const lines = linesOf(document.state, document.file)
  const before = (lines[line] ?? '').slice(0, character)
  const recent = [...lines.slice(Math.max(0, line - 12), line), before].join('\n').slice(-2000)
  const offer =
    (await linkOffer(document, before)) ??
    (markdownFile.test(document.file)
      ? (includeOffer(document, before) ?? componentOffer(document, recent))
      : undefined)
  const range = rangeInLine(line, before.length - (offer?.typed.length ?? 0), before.length)
  return (offer?.items ?? []).map((item) => ({ ...item, textEdit: { range, newText: item.label } }))
}

async function linkOffer(document: OpenDocument, before: string): Promise<Offer | undefined> {
  const { image, typed } = linkStart.exec(before)?.groups ?? {}
  if (typed === undefined || /^[a-z]+:/i.test(typed)) return undefined
  const [path = '', fragment] = typed.split('#')
  if (fragment !== undefined) return { typed: fragment, items: await anchorCompletions(document, path) }
  return { typed, items: image ? imageCompletions(document, typed) : pageCompletions(document, typed) }
}

function includeOffer({ state, file }: OpenDocument, before: string): Offer | undefined {
  const typed = /^\s*@include\s+['"]([^'"]*)$/.exec(before)?.[1]
  if (typed === undefined) return undefined
  const { partials, sharedPartials = [], includes } = releaseOf(state.site, readerOf(state, file).release)
  const names = [...partials, ...sharedPartials]
    .filter((partial) => partial !== file)
    .map((partial) => includes.nameOf(partial))
  return { typed, items: names.map((label) => ({ label, kind: CompletionItemKind.File })) }
}

function componentOffer({ state, file }: OpenDocument, recent: string): Offer | undefined {
  const { site } = state
  const { dialect } = releaseOf(site, readerOf(state, file).release)
  const components = dialect.components?.(site, new SourceFile(file, site.sources.text(file) ?? '')) ?? []
  const start = /<\/?([A-Z]\w*)?$/.exec(recent)
  if (start) return { typed: start[1] ?? '', items: components.map(componentItem) }
  const { name, props: given = '', prop, typed = '' } = openTag.exec(recent)?.groups ?? {}
  const props = components.find((component) => component.name === name)?.props
  if (!props) return undefined
  if (prop !== undefined) {
    const type = props[prop]?.type
    return {
      typed,
      items:
        typeof type === 'object' ? type.map((label) => ({ label, kind: CompletionItemKind.EnumMember })) : [],
    }
  }
  const taken = new Set(given.replace(/"[^"]*"|'[^']*'|\{[^{}]*\}/g, '').match(/[\w-]+/g))
  const items = Object.entries(props)
    .filter(
      ([label, { help }]) =>
        !taken.has(label) && (help !== undefined || !Object.values(props).some((each) => each.help)),
    )
    .map(([label, { help }]) => ({ label, kind: CompletionItemKind.Property, documentation: markdown(help) }))
  return { typed, items }
}

function componentItem({ name, summary }: OfferedComponent): CompletionItem {
  return { label: name, kind: CompletionItemKind.Class, documentation: markdown(summary) }
}

function markdown(value: string | undefined): CompletionItem['documentation'] {
  return value === undefined ? undefined : { kind: MarkupKind.Markdown, value }
}
