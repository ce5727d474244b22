import type { RootContent } from 'mdast'
import { limits } from '../../base/limits.ts'
import { entities } from '../../base/runtime/late-imports.ts'
import { matchAt } from '../../base/text/strings.ts'
import { literalValue } from '../../formats/data/literal.ts'
import { componentSpecs } from '../tree/component-props.ts'
import {
  blockElements,
  closedByOpening,
  isCommonHtml,
  rawElements,
  voidElements,
} from '../tree/html-names.ts'
import { isComponentName } from '../tree/nodes.ts'
import { tooDeep } from '../tree/parse-context.ts'
import { literalProps } from '../tree/props.ts'
import { endsLine } from './cursor.ts'
import { readBraces, type Tag } from './tag.ts'
import { intendedName, isPlaceholder } from './tag-names.ts'
import type { OpenToken } from './tokens.ts'
import type { Writer } from './writer.ts'

export interface TagPlace {
  /** A table row or a heading, where every tag is inline. */
  oneLine: boolean
  /** The column at which the tag's line starts. */
  column: number
  /** Where the next closing tag of this name starts, or -1. */
  findCloser(name: string, from: number): number
}

/** Whether a tag of this name is a block wherever it stands. */
export function isBlockTag(tag: Tag, { variant }: Writer): boolean {
  if (variant.blocks?.has(tag.name)) return true
  if (!Object.hasOwn(componentSpecs, tag.name)) return blockElements.has(tag.name)
  const { inline } = componentSpecs[tag.name] ?? {}
  return inline === 'by-prop' ? !literalProps(tag).inline : !inline
}

/** Writes a tag, and returns where reading goes on; or nothing when it is only text that looks like one. */
export function writeTag(writer: Writer, written: Tag, place: TagPlace): number | undefined {
  const hasCloser = (): boolean => place.findCloser(written.name, written.end) !== -1
  if (isPlaceholder(written, writer, hasCloser)) return undefined
  const tag = { ...written, name: intendedName(written, writer, hasCloser) }
  if (tag.kind === 'close') return writeCloser(writer, tag, written.name)
  const { source } = writer
  const at = source.locate(tag.start, tag.name.length + 1)
  const token: OpenToken = { kind: 'open', tag, at, raw: source.text.slice(tag.start, tag.end) }
  const canBeBlock = !place.oneLine && writer.openInline.length === 0

  if (tag.kind === 'empty' || voidElements.has(tag.name)) {
    if (canBeBlock && isBlockTag(tag, writer)) writeBlock(writer, token, place, true)
    else writer.inline({ kind: 'open', tag: { ...tag, kind: 'empty' }, at, raw: token.raw }, tag.start)
    return tag.end
  }

  const closer = place.findCloser(written.name, tag.end)
  if (closer === -1 && !Object.hasOwn(closedByOpening, tag.name)) return writeUnclosed(writer, token)
  if (rawElements.has(tag.name)) {
    // A `<style>` named in a sentence must not swallow the page up to a closer in some later example.
    const isMentioned =
      writer.inParagraph &&
      !endsLine(source.text, tag.end) &&
      /\n[ \t]*\n[\s\S]*`/.test(source.text.slice(tag.end, closer))
    return isMentioned ? writeUnclosed(writer, token) : writeRaw(writer, token, closer, canBeBlock)
  }
  if (canBeBlock && (isBlockTag(tag, writer) || holdsBlocks(writer, tag, closer)))
    writeBlock(writer, token, place, false)
  else {
    if (writer.openInline.push(token) > limits.nestingDepth) throw tooDeep(at)
    writer.inline(token, tag.start)
  }
  return tag.end
}

/** A tag that is usually inline is a block when it starts one and reaches past a blank line. */
function holdsBlocks(writer: Writer, tag: Tag, closer: number): boolean {
  const { text } = writer.source
  const alone = endsLine(text, tag.end)
  const isOwnComponent = isComponentName(tag.name) && !Object.hasOwn(componentSpecs, tag.name)
  const startsLine = (): boolean => text.slice(text.lastIndexOf('\n', tag.start) + 1, tag.start).trim() === ''
  if (writer.inParagraph && !(alone && startsLine())) return false
  return (
    (alone && (isOwnComponent || writer.variant.isMdx3 === true)) ||
    /\n[ \t>]*(?:\n|```)/.test(text.slice(tag.end, closer))
  )
}

function writeBlock(writer: Writer, token: OpenToken, place: TagPlace, empty: boolean): void {
  const { tag } = token
  for (let top = writer.containers.innermost; top?.kind === 'element'; top = writer.containers.innermost) {
    if (
      !Object.hasOwn(closedByOpening, top.token.tag.name) ||
      !closedByOpening[top.token.tag.name]?.has(tag.name)
    )
      break
    writer.closeElement(top.token, tag.start)
  }
  token.tight = true
  writer.block(empty ? { ...token, tag: { ...tag, kind: 'empty' } } : token, tag.start)
  if (!empty)
    writer.containers.push(
      { kind: 'element', marker: '', token, contentColumn: place.column },
      writer.source,
      tag.start,
    )
  writer.touchesTag = true
}

/** With no closing tag anywhere ahead, `<name>` and `<TOKEN>` are placeholders in prose. */
function writeUnclosed(writer: Writer, token: OpenToken): number | undefined {
  const { name, attributes, start, end } = token.tag
  const hasValues = attributes.some((attribute) => attribute.value)
  const isKnown =
    isCommonHtml(name) || Object.hasOwn(componentSpecs, name) || writer.context.ownComponents.has(name)
  const { text } = writer.source
  const standsAlone = !writer.inParagraph && endsLine(text, end)
  if (isKnown || hasValues || (standsAlone && /^[A-Z][a-z]/.test(name))) writer.reportUnclosed(token)
  if (!hasValues && !(isKnown && standsAlone)) return undefined
  writer.inline({ ...token, tag: { ...token.tag, kind: 'empty' } }, start)
  return end
}

function writeCloser(writer: Writer, { name, start, end }: Tag, writtenName: string): number | undefined {
  const inline = writer.openInline.findLastIndex((token) => token.tag.name === name)
  if (inline !== -1) {
    const [opener, ...unclosed] = writer.openInline.splice(inline)
    for (const token of unclosed) writer.abandon(token)
    if (opener) writer.inline({ kind: 'close', opener, at: writer.source.locate(start) }, start)
    return end
  }
  const { open, floor } = writer.containers
  const index = open.findLastIndex(
    (container) => container.kind === 'element' && container.token.tag.name === name,
  )
  const element = open[index]
  if (element?.kind === 'element' && index >= floor) {
    writer.closeContainers(index + 1, start)
    writer.closeElement(element.token, start)
    writer.touchesTag = true
    return end
  }
  if (voidElements.has(name)) return end
  if (!isCommonHtml(name) && !/^[A-Z][a-z]/.test(name)) return undefined
  writer.context.countUnclosed(writer.source.locate(start))
  // The closer of a tag that was given up on is the same mistake, not a second one.
  const reported = writer.context.findings.some(
    (finding) =>
      finding.rule === 'unclosed-tag' && finding.target === name && finding.at.file === writer.source.file,
  )
  if (reported) return end
  writer.context.findings.push({
    rule: 'unclosed-tag',
    at: writer.source.locate(start, end - start),
    message: `</${writtenName}> closes nothing`,
    target: `/${name}`,
    suggestion: `remove it, or add <${name}> where it starts`,
  })
  return end
}

function writeRaw(writer: Writer, { tag, at }: OpenToken, closer: number, canBeBlock: boolean): number {
  const { source } = writer
  const end = closer + (matchAt(/<[^>]*>/y, source.text, closer)?.[0].length ?? 1)
  const content = source.text.slice(tag.end, closer)
  const data = { at, lastLine: source.locate(end).line }
  const isBlock = canBeBlock && (tag.name === 'pre' || !writer.inParagraph)
  const value = tag.name === 'pre' ? preformattedText(content) : (stringIn(content) ?? content)
  const type = isBlock ? 'mdxJsxFlowElement' : 'mdxJsxTextElement'
  const element = {
    type,
    name: tag.name,
    attributes: tag.attributes,
    children: [{ type: 'text', value }],
    data,
  }
  const node = element as RootContent
  if (isBlock) writer.blockNode(node, tag.start)
  else writer.inline({ kind: 'node', node }, tag.start)
  return end
}

/** The string, when the content is just `{'…'}` or a template. */
function stringIn(content: string): string | undefined {
  const code = content.trim()
  const braces = code.startsWith('{') ? readBraces(code, 1) : undefined
  const literal = braces?.end === code.length ? literalValue(braces.expression)?.value : undefined
  return typeof literal === 'string' ? literal : undefined
}

function preformattedText(content: string): string {
  const inner = content.replace(/^\s*<code\b[^>]*>|<\/code>\s*$/g, '')
  const plain = (): string =>
    entities().decodeHTML(
      inner.replace(/<br\s*\/?>/g, '\n').replace(/<\/?(?:a|b|i|em|strong|span|code|tt)\b[^>]*>/g, ''),
    )
  return (stringIn(inner) ?? plain()).replace(/^\n|\n[ \t]*$/g, '')
}
