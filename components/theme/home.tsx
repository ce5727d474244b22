import type { ReactNode } from 'react'
import { useMessages } from '../kit/phrase.tsx'
import { themeClass, useTheme } from './context.ts'
import { homeHrefOf, leadingSections } from './menus.ts'
import type { LinkView, NavView, SectionView } from './view.ts'

const linksPerCard = 5

/** The entries that lead somewhere, without the one that only repeats `parentHref`. */
function destinations(nav: NavView[], parentHref?: string): Array<LinkView & { children: NavView[] }> {
  return nav.flatMap((node) => {
    if (!('href' in node) || !node.href || (node.kind === 'page' && node.href === parentHref)) return []
    return [{ title: node.title, href: node.href, children: node.kind === 'group' ? node.children : [] }]
  })
}

function Card({
  title,
  href,
  description,
  nav,
  level: Title = 'h2',
}: LinkView & Pick<SectionView, 'description' | 'nav'> & { level?: 'h2' | 'h3' }): ReactNode {
  const links = destinations(nav, href).slice(0, linksPerCard)
  return (
    <section className={themeClass('card')}>
      <Title>
        <a href={href}>{title}</a>
      </Title>
      {description && <p>{description}</p>}
      {links.length > 0 && (
        <ul>
          {links.map((link, index) => (
            <li key={index}>
              <a href={link.href}>{link.title}</a>
            </li>
          ))}
        </ul>
      )}
    </section>
  )
}

function Cards({ sections, level }: { sections: SectionView[]; level?: 'h3' }): ReactNode {
  return (
    <div className={themeClass('cards')}>
      {sections.map((section, index) => (
        <Card key={index} {...section} level={level} />
      ))}
    </div>
  )
}

/** A card for each section, under its product's name where there are several products. */
function SectionCards({ sections }: { sections: SectionView[] }): ReactNode {
  const products = [...new Set(sections.map(({ product }) => product))]
  if (products.length < 2) return <Cards sections={sections} />
  return products.map((product) => (
    <section key={product ?? ''} className={themeClass('product')}>
      {product && <h2>{product}</h2>}
      <Cards
        sections={sections.filter((section) => section.product === product)}
        level={product ? 'h3' : undefined}
      />
    </section>
  ))
}

interface HeroProps {
  eyebrow?: string
  title: string
  lead: string | undefined
  children: ReactNode
}

function Hero({ eyebrow, title, lead, children }: HeroProps): ReactNode {
  return (
    <div className={themeClass('hero')}>
      <div>
        {eyebrow && <p className={themeClass('label')}>{eyebrow}</p>}
        <h1>{title}</h1>
        {lead && <p className={themeClass('lead')}>{lead}</p>}
        <p className={themeClass('hero-actions')}>{children}</p>
      </div>
    </div>
  )
}

export function NotFound(): ReactNode {
  const { site, files } = useTheme()
  const messages = useMessages()
  return (
    <>
      <Hero eyebrow="404" title={messages.notFound} lead={messages.notFoundLead}>
        <a className="button" href={homeHrefOf(site)}>
          {messages.goHome}
        </a>
      </Hero>
      <section className={themeClass('near-pages')} data-pages={files.pageList} hidden>
        <h2 className={themeClass('label')}>{messages.didYouMean}</h2>
        <ul />
      </section>
      <SectionCards sections={leadingSections(site)} />
    </>
  )
}

export function Home(): ReactNode {
  const { site } = useTheme()
  const messages = useMessages()
  const sections = leadingSections(site)
  const first = sections[0]
  // A section at the top of a bare folder has the home page's own address.
  const start = first?.name ? first.href : destinations(first?.nav ?? [])[0]?.href
  return (
    <>
      <Hero title={site.title} lead={site.description}>
        {start && (
          <a className="button" href={start}>
            {messages.startReading}
          </a>
        )}
        <button type="button" className="button secondary pd-opens-search needs-js">
          {messages.findPage}
        </button>
      </Hero>
      <SectionCards sections={sections} />
    </>
  )
}

/** Stands in for a section's missing index page. */
export function SectionLanding({ section }: { section: SectionView }): ReactNode {
  return (
    <>
      <h1>{section.title}</h1>
      {section.description && <p>{section.description}</p>}
      <div className={themeClass('cards')}>
        {destinations(section.nav).map(({ title, href, children }, index) => (
          <Card key={index} title={title} href={href} description={undefined} nav={children} />
        ))}
      </div>
    </>
  )
}
