import { recall } from './storage.ts'

/** Scrolls the sidebar to where the reader left it, or else to the current page. */
export function placeSidebar(): void {
  const drawer = document.getElementById('Drawer') as HTMLElement
  const current = drawer.querySelector('[aria-current=page]')
  const [scrolled, top, href] = recall('sidebar', 'sessionStorage').split(' ')
  drawer.scrollTop = Number(scrolled)
  if (!current) return
  const rowTop = (): number => current.getBoundingClientRect().top
  // Other branches have closed since the click, so it is the clicked row that must stay put.
  if (href === (current as HTMLAnchorElement).href) drawer.scrollTop += rowTop() - Number(top)
  if (rowTop() < drawer.getBoundingClientRect().top || rowTop() > innerHeight - 24) {
    drawer.scrollTop += rowTop() - innerHeight / 2
  }
}
