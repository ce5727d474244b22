import type { ReactNode } from 'react'
import { useWords } from '../kit/phrase.tsx'
import type { LinkView, SiteView } from './view.ts'

export interface Choice extends LinkView {
  current?: boolean
}

function Links({ links }: { links: Choice[] }): ReactNode {
  return links.map(({ title, href, current }, index) => (
    <a
      key={index}
      href={href}
      className={/^(https?:)?\/\//i.test(href) ? 'external' : undefined}
      aria-current={current || undefined}
    >
      {title}
    </a>
  ))
}

export function Brand({ site, href }: { site: SiteView; href: string }): ReactNode {
  const logo = site.theme.logoHref
  return (
    <a className="brand" href={href}>
      {logo && <img src={logo} alt="" height={28} fetchPriority="low" />}
      <span>{site.title}</span>
    </a>
  )
}

export function HeaderLinks({ sections, links }: { sections: Choice[]; links: LinkView[] }): ReactNode {
  const words = useWords()
  if (sections.length + links.length === 0) return null
  return (
    <nav className="header-links" aria-label={words.siteLinks}>
      <div>
        <Links links={sections} />
      </div>
      <div>
        <Links links={links} />
      </div>
    </nav>
  )
}

export function DrawerLinks({ links, inHeader }: { links: Choice[]; inHeader: boolean }): ReactNode {
  if (links.length === 0) return null
  return (
    <div className={inHeader ? 'drawer-links also-in-header' : 'drawer-links'}>
      <Links links={links} />
    </div>
  )
}

interface SwitcherProps {
  label: string
  choices: Choice[]
  /** The header shows the same choices when the screen has room. */
  inHeader?: boolean
}

/** A menu of sections or versions, which works without JavaScript. */
export function Switcher({ label, choices, inHeader }: SwitcherProps): ReactNode {
  if (choices.length < 2) return null
  return (
    <details className={inHeader ? 'switcher also-in-header' : 'switcher'}>
      <summary>
        <span className="label">{label}</span> {choices.find((choice) => choice.current)?.title}
      </summary>
      <div>
        <Links links={choices} />
      </div>
    </details>
  )
}
