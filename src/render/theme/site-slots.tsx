import { escapeUTF8 } from 'entities/escape'
import { renderToStaticMarkup as html } from 'react-dom/server'
import {
  Brand,
  type Choice,
  DrawerLinks,
  HeaderLinks,
  Switcher,
} from '../../../components/theme/site-links.tsx'
import type { SectionView, SiteView } from '../../../components/theme/view.ts'
import { searchFolderOf } from '../search/folder.ts'
import type { Slots } from './shell.ts'

/** About how many characters of titles fit across the header of a laptop. */
const headerRoom = 84
const gapBetweenLinks = 3
const mostSectionsListed = 40

export const homeHrefOf = (site: SiteView): string => `${site.basePath}/`

/** A release's sections. A lone page outside every folder is no way in: it comes last, under its own title. */
export function sectionsOf(site: SiteView, version: string): SectionView[] {
  const sections = site.sections.filter((section) => section.version === version)
  const loose = sections.find(
    ({ name, href, nav }) => !name && nav.length === 1 && href.length > homeHrefOf(site).length,
  )
  const page = loose?.nav[0]
  if (!loose || page?.kind !== 'page' || page.href !== loose.href) return sections
  return [...sections.filter((section) => section !== loose), { ...loose, title: page.title }]
}

function sectionChoices(site: SiteView, current: SectionView | undefined): Choice[] {
  const sections = sectionsOf(site, current?.version ?? '')
  const choices = sections
    .map(({ title, href, name }) => ({ title, href, current: name === current?.name }))
    .filter((choice, index) => index < mostSectionsListed || choice.current)
  return choices.length < sections.length
    ? [...choices, { title: 'All sections…', href: homeHrefOf(site) }]
    : choices
}

/** The parts of the frame that all of a section's pages share, or the home and 404 pages. */
export function siteSlots(site: SiteView, section: SectionView | undefined): Slots {
  const sections = sectionChoices(site, section)
  const { links } = site.theme
  const width = (shown: Choice[]): number =>
    shown.reduce((sum, link) => sum + link.title.length + gapBetweenLinks, 0)
  const inHeader = width([...sections, ...links]) <= headerRoom
  const version = section?.version ?? ''
  return {
    brand: html(<Brand site={site} href={homeHrefOf(site)} />),
    headerLinks: html(<HeaderLinks sections={inHeader ? sections : []} links={links} />),
    switchers: section ? html(<Switcher label="Section" choices={sections} inHeader={inHeader} />) : '',
    sidebar: section ? '' : html(<DrawerLinks links={sections} inHeader={inHeader} />),
    drawerLinks: html(<DrawerLinks links={links} inHeader />),
    homeHref: escapeUTF8(homeHrefOf(site)),
    searchIndex: escapeUTF8(`${site.basePath}/${searchFolderOf(version)}/`),
    searchLabel: escapeUTF8(`Search ${site.title} ${version}`.trim()),
  }
}
