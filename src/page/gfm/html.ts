import type { Heading, Html, Parents, RootContent } from 'mdast'
import type { SourceFile } from '../../base/files/sources.ts'
import { limits } from '../../base/limits.ts'
import { entities } from '../../base/runtime/late-imports.ts'
import type { Location } from '../../base/text/location.ts'
import { endOfLine } from '../mdx1/cursor.ts'
import type { Tag } from '../mdx1/tag.ts'
import { readTag } from '../mdx1/tag.ts'
import { anchorElement } from '../tree/anchors.ts'
import { blockElements, closedByOpening, isCommonHtml, voidElements } from '../tree/html-names.ts'
import type { Element } from '../tree/nodes.ts'
import { isComponentName, setChildren } from '../tree/nodes.ts'
import { tooDeep } from '../tree/parse-context.ts'
import { literalProps, namedAttributes } from '../tree/props.ts'
import { InnerSource } from './inner-source.ts'

const inlineParents = /^(?:paragraph|heading|tableCell|emphasis|strong|delete|link|linkReference)$/

/** Turns the raw HTML among one parent's children into elements, which hold what lies between their tags. */
export class HtmlNesting {
  private readonly children: RootContent[] = []
  private readonly open: Element[] = []
  private readonly inline: boolean

  constructor(
    private readonly parent: Parents,
    private readonly source: SourceFile,
  ) {
    this.inline = inlineParents.test(parent.type)
  }

  /** As in a browser, the parent's end closes whatever is still open. */
  nest(): void {
    for (const node of this.parent.children) {
      if (node.type === 'html') this.read(node)
      else this.add(node)
    }
    this.closeFrom(0)
    setChildren(this.parent, this.children)
  }

  private get siblings(): RootContent[] {
    return this.open.at(-1)?.children ?? this.children
  }

  private add(node: RootContent): void {
    this.siblings.push(node)
  }

  private read({ value, position }: Html): void {
    const inner = new InnerSource(this.source, value, position?.start.offset ?? 0)
    let pending = 0
    const flush = (end: number): void => {
      const text = value.slice(pending, end)
      const isGap =
        text.trim() === '' && /^(?:table|t[a-z]{4}|tr|[oud]l|)$/.test(this.open.at(-1)?.name ?? '')
      if (text !== '' && !(isGap && !this.inline))
        this.add({ type: 'text', value: text.includes('&') ? entities().decodeHTML(text) : text })
    }
    for (let at = value.indexOf('<'); at !== -1; at = value.indexOf('<', Math.max(pending, at + 1))) {
      if (value.startsWith('<!--', at)) {
        const closer = value.indexOf('-->', at + 2)
        flush(at)
        pending = closer === -1 ? value.length : closer + 3
        const comment = `/*${value.slice(at + 4, closer === -1 ? undefined : closer)}*/`
        const data = { at: inner.locate(at, endOfLine(value.slice(at, pending), 0)) }
        this.add({
          type: this.inline ? 'mdxTextExpression' : 'mdxFlowExpression',
          value: comment,
          data,
          position,
        })
        continue
      }
      const tag = readTag(inner, at, { isHtml: true })
      if (!tag || !this.isTag(tag, position?.start.offset ?? 0)) continue
      flush(at)
      pending = tag.end
      const name = tag.name.toLowerCase()
      if (tag.kind === 'close') this.closeFrom(this.open.findLastIndex((element) => element.name === name))
      else this.start(tag, inner.locate(at, name.length + 1), position)
    }
    flush(value.length)
  }

  /** `List<Widget>` and `copy <source>` are text. */
  private isTag({ name, kind, attributes }: Tag, offset: number): boolean {
    const lower = name.toLowerCase()
    if (kind === 'close') return isCommonHtml(lower) || this.open.some((element) => element.name === lower)
    if (/^(?:br|hr|wbr|p|li)$/.test(lower)) return true
    if (isComponentName(name) && !isCommonHtml(lower)) return false
    if (attributes.some(({ value }) => value)) return true
    if (Object.hasOwn(closedByOpening, lower) && this.open.length > 0) return true
    const mayBeTag = isCommonHtml(lower) || blockElements.has(lower)
    return mayBeTag && (lastClosingTags(this.source).get(lower) ?? -1) >= offset
  }

  private start(tag: Tag, at: Location, position: Html['position']): void {
    const name = tag.name.toLowerCase()
    const isImplied = (open = ''): boolean =>
      Object.hasOwn(closedByOpening, open) && closedByOpening[open]?.has(name) === true
    while (isImplied(this.open.at(-1)?.name ?? '')) this.closeFrom(this.open.length - 1)
    if (this.open.length > limits.nestingDepth) throw tooDeep(at)
    const attributes = namedAttributes(tag).map((attribute) =>
      /^[A-Z]+$/.test(attribute.name) ? { ...attribute, name: attribute.name.toLowerCase() } : attribute,
    )
    const element: Element = {
      type: this.inline ? 'mdxJsxTextElement' : 'mdxJsxFlowElement',
      name,
      attributes,
      children: [],
      position,
      data: { at },
    }
    this.add(element)
    if (tag.kind === 'open' && !voidElements.has(name)) this.open.push(element)
  }

  private closeFrom(index: number): void {
    while (index !== -1 && this.open.length > index) {
      const element = this.open.pop() as Element
      if (/^h[1-6]$/.test(element.name ?? '')) this.siblings.splice(-1, 1, asHeading(element))
    }
  }
}

const closingTags = new WeakMap<SourceFile, Map<string, number>>()

/** The offset of the last closing tag of each name, found once so that no opening tag has to search ahead. */
function lastClosingTags(source: SourceFile): Map<string, number> {
  const offsets =
    closingTags.get(source) ??
    new Map(
      [...source.text.matchAll(/<\/([a-z][\w-]*)/gi)].map(({ 1: name = '', index }) => [
        name.toLowerCase(),
        index,
      ]),
    )
  closingTags.set(source, offsets)
  return offsets
}

/** A heading in HTML gets an anchor and a place in the contents, like any other. */
function asHeading(element: Element): Heading {
  const { id, align } = literalProps(element)
  const anchor: Element[] = typeof id === 'string' ? [anchorElement(id)] : []
  return {
    type: 'heading',
    depth: Number(element.name?.[1]) as Heading['depth'],
    children: [...anchor, ...element.children] as Heading['children'],
    position: element.position,
    data: { ...element.data, hProperties: typeof align === 'string' ? { align } : {} },
  }
}
