import { all, listen, onClick, targetOf } from '../kit/dom.ts'
import { showTab } from './tabs.ts'

/** Opens the tabs and disclosures around an element. Says whether any was closed. */
export function openAround(target: HTMLElement | null | undefined): boolean {
  let opened = false
  for (let around: HTMLElement | null | undefined = target; around; around = around.parentElement) {
    const tab = document.getElementById(around.getAttribute('aria-labelledby') ?? '')
    if (around.matches('details:not([open])')) (around as HTMLDetailsElement).open = true
    else if (tab && around.matches('.closed')) showTab(tab)
    else continue
    opened = true
  }
  return opened
}

function reveal(hash: string): void {
  const target = targetOf(hash)
  if (openAround(target)) target?.scrollIntoView()
}

export function startRevealing(): void {
  reveal(location.hash)
  listen('hashchange', () => reveal(location.hash))
  // A link to the fragment that is already in the address fires no `hashchange`.
  onClick<HTMLAnchorElement>('a[href]', (link) => link.href === location.href && reveal(link.hash))

  let closed: HTMLDetailsElement[] = []
  listen('beforeprint', () => {
    closed = all('main details:not([open])')
    for (const details of closed) details.open = true
  })
  listen('afterprint', () => {
    for (const details of closed) details.open = false
  })
}
