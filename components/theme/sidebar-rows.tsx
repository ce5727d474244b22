// biome-ignore-all lint/security/noDangerouslySetInnerHtml: titles are safe HTML, and lists are rendered entries

import type { ReactNode } from 'react'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { Badge } from '../writing/badge.tsx'
import { themeClass } from './context.ts'
import type { NavView } from './view.ts'

type Labelled = Exclude<NavView, { kind: 'divider' }>

function Label({ node }: { node: Labelled }): ReactNode {
  // A long name such as `acme_server_group` wraps between its words.
  const html = node.titleHtml.replace(/(?<=[^\s_]_)(?=[^\s_])/g, '<wbr>')
  const plain = html === node.title && !/[<&]/.test(node.title)
  return (
    <>
      {plain ? node.title : <span dangerouslySetInnerHTML={{ __html: html }} />}
      {node.badge && <Badge {...node.badge} />}
    </>
  )
}

interface EntryProps {
  node: NavView
  /** A group's key in the shared file of branches. */
  branch?: string | undefined
  current?: boolean
}

/** One row. A closed group is a link to its first page, until the script makes it a disclosure. */
export function SidebarEntry({ node, branch, current }: EntryProps): ReactNode {
  if (node.kind === 'divider') return <li className="divider" aria-hidden="true" />
  if (node.kind === 'heading') {
    return (
      <li className={themeClass('label')}>
        <Label node={node} />
      </li>
    )
  }
  return (
    <li>
      <a
        href={node.href}
        className={node.kind === 'link' && node.external ? themeClass('external') : undefined}
        rel={node.kind === 'link' && node.external ? 'external' : undefined}
        aria-current={current ? 'page' : undefined}
        data-branch={branch}
      >
        <Label node={node} />
      </a>
    </li>
  )
}

export function SidebarGroup({
  node,
  open,
  rows,
}: {
  node: Labelled
  open: boolean
  rows: string
}): ReactNode {
  return (
    <li>
      <details open={open}>
        <summary>
          <Label node={node} />
        </summary>
        <ul dangerouslySetInnerHTML={{ __html: rows }} />
      </details>
    </li>
  )
}

interface GapProps {
  branch: string
  from: number
  to: number
  /** The nearest page among the rows left out. */
  href: string
}

/** Stands for the rows of a long list that lie outside the page's window. */
export function SidebarGap({ branch, from, to, href }: GapProps): ReactNode {
  const messages = useMessages()
  return (
    <li>
      <a href={href} data-gap={branch} data-from={from} data-to={to}>
        {fill(from === 0 ? messages.earlierEntries : messages.moreEntries, { count: to - from })}
      </a>
    </li>
  )
}
