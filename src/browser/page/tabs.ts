import { all, listen, onClick } from '../kit/dom.ts'
import { recall, remember } from '../kit/storage.ts'

const mostGroupsRemembered = 50

const tabsBeside = (tab: HTMLElement): HTMLElement[] => all('[role=tab]', tab.parentElement as HTMLElement)

/** The groups that the reader has chosen, latest first. */
const chosenGroups = (): string[] => recall('tabs').split('\n').filter(Boolean)

export function showTab(chosen: HTMLElement): void {
  for (const tab of tabsBeside(chosen)) {
    const selected = tab === chosen
    tab.ariaSelected = String(selected)
    tab.tabIndex = selected ? 0 : -1
    document.getElementById(tab.getAttribute('aria-controls') ?? '')?.classList.toggle('closed', !selected)
  }
}

function showGroups(groups: string[]): void {
  for (const list of all('[role=tablist]')) {
    const tabs = all('[data-group]', list)
    const best = groups.map((group) => tabs.find((tab) => tab.dataset.group === group)).find(Boolean)
    if (best) showTab(best)
  }
}

function choose(tab: HTMLElement): void {
  const { group } = tab.dataset
  const top = tab.getBoundingClientRect().top
  if (group) {
    showGroups([group])
    remember('tabs', [...new Set([group, ...chosenGroups()])].slice(0, mostGroupsRemembered).join('\n'))
  }
  showTab(tab)
  // Panels above may have changed height; the tab stays under the pointer.
  scrollBy(0, tab.getBoundingClientRect().top - top)
  tab.focus()
}

export function startTabs(): void {
  showGroups(chosenGroups())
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
