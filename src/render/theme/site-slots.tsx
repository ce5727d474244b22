import { escapeUTF8 } from 'entities/escape'
import { fill, type Words } from '../../../components/kit/words.ts'
import {
  Brand,
  type Choice,
  DrawerLinks,
  HeaderLinks,
  Switcher,
} from '../../../components/theme/site-links.tsx'
import type { SectionView, SiteView } from '../../../components/theme/view.ts'
import { scriptWordNames } from '../../browser/word-names.ts'
import { searchFolderOf } from '../search/folder.ts'
import { htmlIn, type Slots } from './shell.ts'

/** About how many characters of titles fit across the header of a laptop. */
const headerRoom = 84
const gapBetweenLinks = 3
const mostSectionsListed = 40

export const homeHrefOf = (site: SiteView): string => `${site.basePath}/`

/** The sections of each product's newest release here, which in an export of old versions is not the latest. */
export function leadingSections(site: SiteView): SectionView[] {
  const newest = new Map(site.sections.toReversed().map(({ product, version }) => [product, version]))
  return sectionsWhere(site, ({ product, version }) => version === newest.get(product))
}

/** A lone page outside every folder is no way in: it comes last, under its own title. */
function sectionsWhere(site: SiteView, isWanted: (section: SectionView) => boolean): SectionView[] {
  const sections = site.sections.filter(isWanted)
  const loose = sections.find(
    ({ name, href, nav }) => !name && nav.length === 1 && href.length > homeHrefOf(site).length,
  )
  const page = loose?.nav[0]
  if (!loose || page?.kind !== 'page' || page.href !== loose.href) return sections
  return [...sections.filter((section) => section !== loose), { ...loose, title: page.title }]
}

/** Cuts a long list short, and lets the home page stand for the rest. */
function bounded(site: SiteView, choices: Choice[], rest: string): Choice[] {
  const shown = choices.filter((choice, index) => index < mostSectionsListed || choice.current)
  return shown.length < choices.length ? [...shown, { title: rest, href: homeHrefOf(site) }] : shown
}

function sectionChoices(site: SiteView, current: SectionView | undefined): Choice[] {
  const sections = current
    ? sectionsWhere(
        site,
        ({ product, version }) => product === current.product && version === current.version,
      )
    : leadingSections(site)
  return sections.map(({ title, href }) => ({ title, href, current: href === current?.href }))
}

/** Each product leads to its first section, of the latest release where the site has that. */
function productChoices(site: SiteView, current: SectionView | undefined): Choice[] {
  const choices = new Map<string, Choice>()
  for (const { product, href } of leadingSections(site)) {
    if (product && !choices.has(product))
      choices.set(product, { title: product, href, current: product === current?.product })
  }
  return [...choices.values()]
}

function scriptWords(words: Words): string {
  const json = JSON.stringify(Object.fromEntries(scriptWordNames.map((name) => [name, words[name]])))
  return `<script type="application/json" id="Words">${json.replaceAll('<', '\\u003c')}</script>`
}

/** The parts of the frame that all of a section's pages share, or the home and 404 pages. */
export function siteSlots(site: SiteView, section: SectionView | undefined): Slots {
  const { words } = site
  const html = htmlIn(words)
  const products = bounded(site, productChoices(site, section), words.allProducts)
  // The home page belongs to no product, and many products' sections share their titles.
  const sections =
    !section && products.length > 1
      ? products
      : bounded(site, sectionChoices(site, section), words.allSections)
  const { links } = site.theme
  const width = (shown: Choice[]): number =>
    shown.reduce((sum, link) => sum + link.title.length + gapBetweenLinks, 0)
  const inHeader = width([...sections, ...links]) <= headerRoom
  const { version = '', searchVersion = version, product } = section ?? leadingSections(site)[0] ?? {}
  // The latest versions of all products share an index, and each older one has its own.
  const searched = version ? `${product ?? site.title} ${version}` : site.title
  return {
    scriptWords: scriptWords(words),
    brand: html(<Brand site={site} href={homeHrefOf(site)} />),
    headerLinks: html(<HeaderLinks sections={inHeader ? sections : []} links={links} />),
    switchers: section
      ? html(<Switcher label={words.product} choices={products} />) +
        html(<Switcher label={words.section} choices={sections} inHeader={inHeader} />)
      : '',
    sidebar: section ? '' : html(<DrawerLinks links={sections} inHeader={inHeader} />),
    drawerLinks: html(<DrawerLinks links={links} inHeader />),
    homeHref: escapeUTF8(homeHrefOf(site)),
    searchIndex: escapeUTF8(
      `${site.sharedPath}/${searchFolderOf(searchVersion, site.basePath.slice(site.sharedPath.length + 1))}/`,
    ),
    searchLabel: escapeUTF8(fill(words.searchSite, { site: searched })),
  }
}
