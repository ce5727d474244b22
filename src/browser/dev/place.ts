import { all, one } from '../kit/dom.ts'

interface Place {
  top: number
  /** On the findings page: the sections from the first in view on, and how far down each was. */
  sections: Array<[name: string, top: number]>
  /** Indexes among the page's tabs and disclosures. */
  selectedTabs: number[]
  openDetails: number[]
  /** The sidebar's open groups, and how far it was scrolled. */
  openGroups: string[]
  sidebarTop: number
}

/** How long the rows of the sidebar's groups may take to arrive. */
const sidebarWaitMs = 5000

const keyOf = (path: string): string => `plumbdoc-place ${path}`
const key = keyOf(location.pathname)
const tabs = (): HTMLElement[] => all('main [role=tab]')
const details = (): HTMLDetailsElement[] => all('main details')
const groups = (): HTMLDetailsElement[] => all('.pd-tree details')
const sections = (): HTMLElement[] => all('.report .file:not([hidden])')
const indexesOf = <Item>(items: Item[], test: (item: Item) => boolean): number[] =>
  items.flatMap((item, index) => (test(item) ? [index] : []))

/** A group's title after those of the groups around it. */
const nameOf = (group: Element | null | undefined): string =>
  group ? `${nameOf(group.parentElement?.closest('details'))}/${group.firstElementChild?.textContent}` : ''

/** An error page stands in for the article, so the reader's place in the article is kept across it. */
const showsError = (): boolean => all('.dev-finding').length > 0

function leaveScrollToBrowser(): void {
  history.scrollRestoration = 'auto'
}

addEventListener('beforeunload', leaveScrollToBrowser)

export function reloadInPlace(): void {
  // A page that is still loading has not been put back in its place yet.
  if (!showsError() && sessionStorage.getItem(key) === null)
    sessionStorage.setItem(key, JSON.stringify(currentPlace()))
  // The browser would put back the position that it last saw, which may be that of an error page.
  history.scrollRestoration = 'manual'
  removeEventListener('beforeunload', leaveScrollToBrowser)
  location.reload()
}

function currentPlace(): Place {
  const headerHeight = one('.pd-header')?.offsetHeight ?? 0
  const inView = sections().filter(
    (section) => scrollY > 0 && section.getBoundingClientRect().bottom > headerHeight,
  )
  return {
    top: scrollY,
    sections: inView
      .slice(0, 20)
      .map((section) => [section.dataset.file ?? '', section.getBoundingClientRect().top]),
    selectedTabs: indexesOf(tabs(), (tab) => tab.ariaSelected === 'true'),
    openDetails: indexesOf(details(), ({ open }) => open),
    openGroups: groups().flatMap((group) => (group.open ? nameOf(group) : [])),
    sidebarTop: one('.pd-drawer-body')?.scrollTop ?? 0,
  }
}

/** After a reload of the preview's own, puts the reader back. Returns a way to take that place on to another page. */
export function restorePlace(): ((path: string) => void) | undefined {
  const saved = sessionStorage.getItem(key)
  if (saved === null || showsError()) return undefined
  sessionStorage.removeItem(key)
  const place = JSON.parse(saved) as Place
  for (const [index, tab] of tabs().entries())
    if (place.selectedTabs.includes(index) && tab.ariaSelected !== 'true') tab.click()
  for (const [index, disclosure] of details().entries())
    if (place.openDetails.includes(index)) disclosure.open = true
  restoreScroll(place)
  restoreSidebar(place)
  return (path) => {
    sessionStorage.setItem(keyOf(path), saved)
    location.replace(path)
  }
}

/** Sections out of view have only a guessed height, so on the findings page a distance from the top says little. */
function restoreScroll({ top, sections: wanted }: Place): void {
  const byName = new Map(sections().map((section) => [section.dataset.file, section]))
  const [name, offset = 0] = wanted.find(([each]) => byName.has(each)) ?? []
  const section = name === undefined ? undefined : byName.get(name)
  // Each scroll lays out the sections that it brings into view, which moves this one again.
  const align = (element: HTMLElement, framesLeft: number): void => {
    scrollBy({
      top: element.getBoundingClientRect().top - Math.min(offset, innerHeight / 2),
      behavior: 'instant',
    })
    if (framesLeft > 0) requestAnimationFrame(() => align(element, framesLeft - 1))
  }
  if (section) align(section, 5)
  else scrollTo({ top, behavior: 'instant' })
}

/** A group fetches its rows when it is opened, so those inside it are opened as they arrive. */
function restoreSidebar({ openGroups, sidebarTop }: Place): void {
  const body = one('.pd-drawer-body')
  if (!body) return
  const waiting = new Set(openGroups)
  const open = (): void => {
    for (const group of groups()) if (waiting.delete(nameOf(group))) group.open = true
    body.scrollTop = sidebarTop
  }
  const observer = new MutationObserver(open)
  observer.observe(body, { childList: true, subtree: true })
  body.addEventListener('pointerdown', () => observer.disconnect())
  setTimeout(() => observer.disconnect(), sidebarWaitMs)
  open()
}
