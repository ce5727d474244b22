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
      <div>
        {eyebrow && <p className="label">{eyebrow}</p>}
        <h1>{title}</h1>
        {lead && <p className="lead">{lead}</p>}
        <p className="hero-actions">{children}</p>
      </div>
      <svg className="plumb" viewBox="0 0 240 320" aria-hidden="true">
        <g className="plumb-scale">
          <path
            d="M14 238.600a261 261 0 0 0 212 0"
            pathLength="120"
            strokeWidth="7"
            strokeDasharray=".5 3.483"
          />
          <path
            d="M12.400 242.200a265 265 0 0 0 215.200 0"
            pathLength="120"
            strokeWidth="15"
            strokeDasharray=".6 19.300"
          />
        </g>
        <g className="plumb-bob">
          <path d="M120 0v150" stroke="currentColor" />
          <path d="M114 148h12v9h-12zM109 160h22l14 24h-50zM95 187h50l-25 62z" />
          <path d="M120 148h6v9h-6zM120 160h11l14 24h-25zM120 187h25l-25 62z" fill="#000" opacity=".2" />
        </g>
      </svg>
    </div>
  )
}
