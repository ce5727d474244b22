import { Children, type ReactNode } from 'react'
import type { WritingComponent } from '../kit/component.ts'
import { blocksOf, classes, type Element, isElement, type Props, textOf } from '../kit/props.ts'
import { Aliases, type AnchorProps, Permalink } from '../markdown/anchors.tsx'

const isTag = (node: ReactNode, tag: string): node is Element => isElement(node) && node.type === tag

/** An entry's name is its first word or its first piece of markup. The rest is a remark. */
function splitName(nodes: ReactNode[]): [name: ReactNode, remark: ReactNode[]] {
  const [first, ...rest] = nodes.slice(nodes.findIndex((node) => textOf(node).trim()))
  if (typeof first !== 'string') return [first, rest]
  const [, name, remark] = /^\s*(\S*)(.*)$/s.exec(first) ?? []
  return [name, [remark, ...rest]]
}

/** An item that starts with code has an anchor, which links may name. */
function Entry({ id, aliases, children }: AnchorProps): ReactNode {
  const nodes = Children.toArray(children)
  const lists = nodes.filter((node) => isTag(node, 'ul'))
  const line = nodes
    .flatMap((node) => (isTag(node, 'p') ? Children.toArray(node.props.children) : [node]))
    .filter((node) => !isTag(node, 'ul') && !(isElement(node) && node.type === Permalink))
  const [name, remark] = splitName(line)
  const isFolder = lists.length > 0 || textOf(name).endsWith('/')
  const isMore = /^(?:\.{3}|…)$/.test(textOf(name))
  const row = (
    <span className={classes('pd-entry', isFolder ? 'pd-folder' : !isMore && 'pd-file')}>
      {name}
      {textOf(remark).trim() && <small>{Children.toArray(remark)}</small>}
    </span>
  )
  return (
    <li id={id}>
      <Aliases aliases={aliases} />
      {lists.length > 0 ? (
        <details open>
          <summary>{row}</summary>
          {lists.map(asTree)}
        </details>
      ) : (
        row
      )}
    </li>
  )
}

function asTree(node: ReactNode, key: number): ReactNode {
  if (!isTag(node, 'ul')) return node
  const items = blocksOf(node.props.children).filter(isElement)
  return (
    <ul key={key}>
      {items.map(({ props }, index) => (
        <Entry key={index} {...(props as AnchorProps)} />
      ))}
    </ul>
  )
}

function FileTree({ children }: Props): ReactNode {
  return <div className="pd-file-tree">{blocksOf(children).map(asTree)}</div>
}

export const fileTree: WritingComponent = {
  names: ['FileTree'],
  summary:
    'Shows the nested list inside it as files and folders. An entry is a folder if it has entries or ends in `/`. Text after a name is a remark, and a bold name stands out. Put a name that has spaces in backticks.',
  props: {},
  open: true,
  examples: [
    {
      source:
        '<FileTree>\n\n- firings/\n  - **bisque.hcl** the first firing\n  - `glaze test.hcl`\n- logs/\n- kiln.json your settings\n\n</FileTree>',
      gives: [
        '<summary><span class="pd-entry pd-folder">firings/</span></summary>',
        '<span class="pd-entry pd-file"><strong>bisque.hcl</strong><small> the first firing</small>',
        '<span class="pd-entry pd-folder">logs/</span>',
      ],
    },
  ],
  render: FileTree,
}
