interface Place {
  top: number
  /** Indexes among the page's tabs and disclosures. */
  selectedTabs: number[]
  openDetails: number[]
}

const key = `plumbdoc-place ${location.pathname}`
const tabs = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('main [role=tab]')]
const details = (): HTMLDetailsElement[] => [...document.querySelectorAll<HTMLDetailsElement>('main details')]
const indexesOf = <Item>(items: Item[], test: (item: Item) => boolean): number[] =>
  items.flatMap((item, index) => (test(item) ? [index] : []))

/** An error page stands in for the article, so the reader's place in the article is kept across it. */
const showsError = (): boolean =>
  document.querySelector('.dev-finding') !== null && !location.pathname.startsWith('/__')

export function reloadInPlace(): void {
  // A page that is still loading has not been put back in its place yet.
  if (!showsError() && sessionStorage.getItem(key) === null) {
    const place: Place = {
      top: scrollY,
      selectedTabs: indexesOf(tabs(), (tab) => tab.ariaSelected === 'true'),
      openDetails: indexesOf(details(), ({ open }) => open),
    }
    sessionStorage.setItem(key, JSON.stringify(place))
  }
  location.reload()
}

export function restorePlace(): void {
  const saved = sessionStorage.getItem(key)
  if (saved === null || showsError()) return
  sessionStorage.removeItem(key)
  const { top, selectedTabs, openDetails } = JSON.parse(saved) as Place
  for (const [index, tab] of tabs().entries())
    if (selectedTabs.includes(index) && tab.ariaSelected !== 'true') tab.click()
  for (const [index, disclosure] of details().entries())
    if (openDetails.includes(index)) disclosure.open = true
  scrollTo({ top, behavior: 'instant' })
}
