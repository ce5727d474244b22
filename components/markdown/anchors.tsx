import type { ReactNode } from 'react'
import { fill } from '../kit/messages.ts'
import { useMessages } from '../kit/phrase.tsx'
import { textOf } from '../kit/props.ts'

export interface AnchorProps {
  id?: string
  aliases?: string[]
  children?: ReactNode
}

export function Aliases({ aliases = [] }: Pick<AnchorProps, 'aliases'>): ReactNode {
  return aliases.map((alias) => <span key={alias} id={alias} />)
}

export function Permalink({ id, label }: { id?: string; label?: string }): ReactNode {
  const name = fill(useMessages().permalink, { name: label || id || '' })
  if (!id) return null
  return (
    // biome-ignore lint/a11y/useAnchorContent: the label names it, and CSS draws it, so copied text stays clean
    <a className="permalink" href={`#${encodeURIComponent(id)}`} aria-label={name} />
  )
}

export function Heading({
  level,
  id,
  aliases,
  children,
  ...attributes
}: AnchorProps & { level: number }): ReactNode {
  const Tag = `h${Math.min(6, Math.max(1, Math.trunc(level) || 2))}` as 'h1' | 'h2'
  const heading = (
    <Tag {...attributes} id={id || undefined}>
      <Aliases aliases={aliases} />
      {children}
    </Tag>
  )
  if (Tag === 'h1') return heading
  // The permalink is beside the heading, so that it is no part of the heading's name.
  return (
    <div className={`heading ${Tag}`}>
      {heading}
      <Permalink id={id} label={textOf(children).trim()} />
    </div>
  )
}
