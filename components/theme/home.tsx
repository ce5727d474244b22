import type { ReactNode } from 'react'
import { Hero } from './hero.tsx'
import type { LinkView, NavView, SectionView, SiteView } from './view.ts'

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
}: LinkView & Pick<SectionView, 'description' | 'nav'>): ReactNode {
  const links = destinations(nav, href).slice(0, linksPerCard)
  return (
    <section className="card">
      <h2>
        <a href={href}>{title}</a>
      </h2>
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

export function SectionCards({ sections }: { sections: SectionView[] }): ReactNode {
  return (
    <div className="cards">
      {sections.map((section, index) => (
        <Card key={index} {...section} />
      ))}
    </div>
  )
}

export function Home({ site, sections }: { site: SiteView; sections: SectionView[] }): ReactNode {
  const first = sections[0]
  // A section at the top of a bare folder has the home page's own address.
  const start = first?.name ? first.href : destinations(first?.nav ?? [])[0]?.href
  return (
    <>
      <Hero title={site.title} lead={site.description}>
        {start && (
          <a className="button" href={start}>
            Start reading
          </a>
        )}
        <button type="button" className="button secondary opens-search needs-js">
          Find a page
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
      <div className="cards">
        {destinations(section.nav).map(({ title, href, children }, index) => (
          <Card key={index} title={title} href={href} description={undefined} nav={children} />
        ))}
      </div>
    </>
  )
}
