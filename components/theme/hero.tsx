import type { ReactNode } from 'react'

interface HeroProps {
  eyebrow?: string
  title: string
  lead: string | undefined
  children: ReactNode
}

export function Hero({ eyebrow, title, lead, children }: HeroProps): ReactNode {
  return (
    <div className="hero">
      {eyebrow && <p className="label">{eyebrow}</p>}
      <h1>{title}</h1>
      {lead && <p className="lead">{lead}</p>}
      <p className="hero-actions">{children}</p>
    </div>
  )
}
