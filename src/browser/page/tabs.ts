import { all, listen, onClick } from '../kit/dom.ts'
import { recall, remember } from '../kit/storage.ts'

const mostChoicesRemembered = 50

const tabsBeside = (tab: HTMLElement): HTMLElement[] => all('[role=tab]', tab.parentElement as HTMLElement)

/** What the reader has chosen, latest first. */
const choices = (): string[] => recall('tabs').split('\n').filter(Boolean)

/** A tab is known by its group, and by its name. */
const keysOf = (tab: HTMLElement): string[] =>
  [tab.dataset.group ?? [], `=${tab.textContent?.trim().toLowerCase()}`].flat()

export function showTab(chosen: HTMLElement): void {
  for (const tab of tabsBeside(chosen)) {
    const selected = tab === chosen
    tab.ariaSelected = String(selected)
    tab.tabIndex = selected ? 0 : -1
    document.getElementById(tab.getAttribute('aria-controls') ?? '')?.classList.toggle('closed', !selected)
  }
}

function showChosen(keys: string[]): void {
  for (const list of all('[role=tablist]')) {
    const tabs = all('[role=tab]', list)
    const best = keys.map((key) => tabs.find((tab) => keysOf(tab).includes(key))).find(Boolean)
    if (best) showTab(best)
  }
}

function choose(tab: HTMLElement): void {
  const top = tab.getBoundingClientRect().top
  showChosen(keysOf(tab))
  remember('tabs', [...new Set([...keysOf(tab), ...choices()])].slice(0, mostChoicesRemembered).join('\n'))
  showTab(tab)
  // Panels above may have changed height; the tab stays under the pointer.
  scrollBy(0, tab.getBoundingClientRect().top - top)
  tab.focus()
}

export function startTabs(): void {
  showChosen(choices())
  onClick('.tabs [role=tab]', choose)
  listen('keydown', (event) => {
    const tab = event.target as HTMLElement
    if (!tab.matches('.tabs [role=tab]') || event.altKey || event.metaKey) return
    const tabs = tabsBeside(tab)
    const index = tabs.indexOf(tab)
    const right = getComputedStyle(tab).direction === 'rtl' ? -1 : 1
    const next = { ArrowLeft: index - right, ArrowRight: index + right, Home: 0, End: -1 }[event.key]
    if (next === undefined) return
    event.preventDefault()
    choose(tabs.at(next % tabs.length) as HTMLElement)
  })
}
