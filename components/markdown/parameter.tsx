import { Children, cloneElement, type ReactNode } from 'react'
import { classes, type Element, isElement, textOf } from '../kit/props.ts'
import { Aliases, type AnchorProps, Permalink } from './anchors.tsx'

const separator = /^\s*(?:[-–—]{1,2}|:)(?:\s+|$)/
/** What may stand between the parts of a signature, as in "`-f`, `-force` (optional): ...". */
const connective = /^(?:[\s,/|=()]|or\b|and\b|optional\b|required\b)*/i

const isPermalink = (node: ReactNode): boolean => isElement(node) && node.type === Permalink
/** A type that holds a link is written as a `<code>` tag, which the pipeline leaves unmarked. */
const isType = (node: ReactNode): node is Element =>
  isElement(node) &&
  node.type === 'code' &&
  node.props.className !== 'parameter-name' &&
  /^\(.*\)$/s.test(textOf(node).trim())
const markType = (node: ReactNode): ReactNode =>
  isType(node) ? cloneElement(node, { className: 'parameter-type' }) : node

/** Where the description starts: the node, and the text before and after the cut inside it. */
function findCut(
  nodes: ReactNode[],
): { index: number; before: string; mark: string; after: string } | undefined {
  const index = nodes.findIndex((node) => typeof node === 'string' && node.replace(connective, '') !== '')
  const text = String(nodes[index] ?? '')
  const before = connective.exec(text)?.[0] ?? ''
  const mark = separator.exec(text.slice(before.length))?.[0]
  if (mark) return { index, before, mark, after: text.slice(before.length + mark.length) }
  const type = nodes.findIndex(isType)
  if (type < 0 || (index >= 0 && type > index)) return undefined
  return {
    index: Math.max(type, nodes.findIndex(isPermalink)) + 1,
    before: '',
    mark: '',
    after: '',
  }
}

/** Gives "`name` `(type)` - text" a line for its signature. A sentence that merely starts with code has none. */
function withSignature(children: ReactNode): ReactNode {
  const nodes = Children.toArray(children)
  const cut = findCut(nodes)
  if (!cut) return undefined
  const signature = nodes.slice(0, cut.index)
  return (
    <>
      <span className="signature">
        {signature.filter((node) => !isPermalink(node)).map(markType)}
        {cut.before}
        {signature.filter(isPermalink)}
        {cut.mark && <span className="separator">{cut.mark}</span>}
      </span>
      {cut.after}
      {nodes.slice(cut.mark ? cut.index + 1 : cut.index)}
    </>
  )
}

/** A list item that starts with inline code. */
export function Parameter({ id, aliases, source, children }: AnchorProps & { source?: string }): ReactNode {
  const nodes = Children.toArray(children)
  const first = nodes.find((node) => typeof node !== 'string' || node.trim())
  const paragraph = isElement(first) && first.type === 'p' ? first : undefined
  const signed = withSignature(paragraph ? (paragraph.props.children as ReactNode) : children)
  const content = paragraph
    ? nodes.map((node) => (node === paragraph ? cloneElement(paragraph, {}, signed) : node))
    : signed
  return (
    <li
      id={id || undefined}
      className={classes('parameter', Boolean(signed) && 'signed')}
      data-source={source}
    >
      <Aliases aliases={aliases} />
      {signed ? content : children}
    </li>
  )
}
