import type { ComponentProps, CSSProperties, ReactNode } from 'react'
import { asContent, asFlag, asText, blocksOf, classes, type Props } from './props.ts'

/** Starts closed. `collapse` sets it flush against the one before it. */
export function Accordion({ heading, collapse, children }: Props<'heading' | 'collapse'>): ReactNode {
  return (
    <details className={classes('accordion', asFlag(collapse) && 'flush')}>
      <summary>{asContent(heading) ?? 'Details'}</summary>
      {children}
    </details>
  )
}

export function Table({ children, ...props }: ComponentProps<'table'>): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div className="table-frame" tabIndex={0}>
      <table {...props}>{children}</table>
    </div>
  )
}

export function Checklist({ children }: Props): ReactNode {
  return <div className="checklist">{children}</div>
}

export function Columns({ count, children }: Props<'count'>): ReactNode {
  const columns = /^[1-6]$/.exec(asText(count) ?? '')?.[0]
  return (
    <div className="columns" style={{ '--columns': columns } as CSSProperties}>
      {children}
    </div>
  )
}

export function Button(props: Props<'href' | 'url' | 'title' | 'text' | 'label'>): ReactNode {
  const href = asText(props.href) ?? asText(props.url)
  const named = [props.text, props.title, props.label].map(asContent).find(Boolean)
  const Tag = href ? 'a' : 'span'
  return (
    <Tag className="button" href={href}>
      {blocksOf(props.children).length > 0 ? props.children : (named ?? href)}
    </Tag>
  )
}
