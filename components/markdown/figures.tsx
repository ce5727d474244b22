// biome-ignore-all lint/security/noDangerouslySetInnerHtml: the renderer draws them, and escapes their text
// biome-ignore-all lint/a11y/noNoninteractiveTabindex: they scroll, so the keyboard must reach them

import type { ReactNode } from 'react'
import { useMessages } from '../kit/phrase.tsx'
import type { Props } from '../kit/props.ts'
import { type Drawing, useTools } from '../kit/tools.ts'

interface DiagramProps extends Drawing {
  caption: ReactNode
  /** The diagram as it was written. */
  children: ReactNode
}

export function Diagram({ svg, title, label, description, caption, children }: DiagramProps): ReactNode {
  const messages = useMessages()
  const name = [label ?? title ?? messages.diagram, description].filter(Boolean).join('. ')
  return (
    <figure className="diagram">
      {(caption || title) && <figcaption>{caption || title}</figcaption>}
      <div role="img" aria-label={name} tabIndex={0} dangerouslySetInnerHTML={{ __html: svg }} />
      <details>
        <summary>{messages.diagramAsText}</summary>
        {children}
      </details>
    </figure>
  )
}

export function BlockFormula({ mathMl }: { mathMl: string }): ReactNode {
  return <div className="formula" tabIndex={0} dangerouslySetInnerHTML={{ __html: mathMl }} />
}

/** A formula in a line of text. One with a mistake is shown as it was written. */
export function Formula({ tex }: Props<'tex'>): ReactNode {
  const mathMl = useTools().formula(String(tex), false)
  return mathMl ? <span dangerouslySetInnerHTML={{ __html: mathMl }} /> : <code>{String(tex)}</code>
}
