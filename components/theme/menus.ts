import type { Choice, SectionView, SiteView } from './view.ts'

/** The products and sections that a page offers. */
export interface Menus {
  products: Choice[]
  sections: Choice[]
  /** The sections fit in the header of a wide screen. */
  inHeader: boolean
}

/** About how many characters fit across the header of a laptop. */
const headerRoom = 84
const gapBetweenLinks = 3
const mostSectionsListed = 40

export const homeHrefOf = (site: SiteView): string => `${site.basePath}/`

/** The sections of each product's newest release in this export, which may not be its latest. */
export function leadingSections(site: SiteView): SectionView[] {
  const newest = new Map(site.sections.toReversed().map(({ product, version }) => [product, version]))
  return sectionsWhere(site, ({ product, version }) => version === newest.get(product))
}

/** A single page outside every folder comes last, under its own title. */
function sectionsWhere(site: SiteView, isWanted: (section: SectionView) => boolean): SectionView[] {
  const sections = site.sections.filter((section) => !section.isHome && isWanted(section))
  const loose = sections.find(
    ({ name, href, nav }) => !name && nav.length === 1 && href.length > homeHrefOf(site).length,
  )
  const page = loose?.nav[0]
  if (!loose || page?.kind !== 'page' || page.href !== loose.href) return sections
  return [...sections.filter((section) => section !== loose), { ...loose, title: page.title }]
}

/** Cuts a long list short, and links to the home page for the rest. */
function bounded(site: SiteView, choices: Choice[], rest: string): Choice[] {
  const shown = choices.filter((choice, index) => index < mostSectionsListed || choice.current)
  return shown.length < choices.length ? [...shown, { title: rest, href: homeHrefOf(site) }] : shown
}

function sectionChoices(site: SiteView, current: SectionView | undefined): Choice[] {
  const isSibling = ({ product, version }: SectionView): boolean =>
    product === current?.product && version === current?.version
  const sections = current ? sectionsWhere(site, isSibling) : leadingSections(site)
  return sections.map(({ title, href }) => ({ title, href, current: href === current?.href }))
}

/** Each product leads to the first section of its newest release. */
function productChoices(site: SiteView, current: SectionView | undefined): Choice[] {
  const choices = new Map<string, Choice>()
  for (const { product, href } of leadingSections(site)) {
    if (product && !choices.has(product))
      choices.set(product, { title: product, href, current: product === current?.product })
  }
  return [...choices.values()]
}

export function menusOf(site: SiteView, section: SectionView | undefined): Menus {
  const products = bounded(site, productChoices(site, section), site.messages.allProducts)
  // The home page belongs to no product, so it lists the products.
  const sections =
    !section && products.length > 1
      ? products
      : bounded(site, sectionChoices(site, section), site.messages.allSections)
  const links = [...sections, ...site.theme.links]
  const width = links.reduce(
    (sum, { title, iconSvg }) => sum + (iconSvg ? 2 : title.length) + gapBetweenLinks,
    0,
  )
  return { products, sections, inHeader: width <= headerRoom }
}
