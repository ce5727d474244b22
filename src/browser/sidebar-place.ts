import { recall } from './storage.ts'

/** Scrolls the sidebar to where the reader left it, or else to the current page. */
export function placeSidebar(): void {
  const body = document.getElementById('DrawerBody') as HTMLElement
  const current = body.querySelector('[aria-current=page]')
  const [scrolled, top, href] = recall('sidebar', 'sessionStorage').split(' ')
  body.scrollTop = Number(scrolled)
  if (!current) return
  const rowTop = (): number => current.getBoundingClientRect().top
  // Other branches have closed since the click, so it is the clicked row that must stay put.
  if (href === (current as HTMLAnchorElement).href) body.scrollTop += rowTop() - Number(top)
  if (rowTop() < body.getBoundingClientRect().top || rowTop() > innerHeight - 24) {
    body.scrollTop += rowTop() - innerHeight / 2
  }
}
