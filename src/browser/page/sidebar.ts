import { all, create, listen, onClick, one } from '../kit/dom.ts'
import { recall, remember } from '../kit/storage.ts'

let branches: Promise<string[]> | undefined

/** The file of the section's rows, which also tells one section's sidebar from another's. */
const treeHref = (): string => one('.pd-tree')?.dataset.branches ?? ''

/** The rows of a branch, from the file that the whole section shares. */
async function rowsOf(key: string | undefined): Promise<Element[]> {
  branches ??= fetch(treeHref()).then((response) => response.json())
  const list = create('ul', { innerHTML: (await branches)[Number(key)] })
  makeDisclosures(list)
  return [...list.children]
}

/** A closed group comes as a link to its first page, which stays the way in if its rows cannot be fetched. */
function makeDisclosures(root: HTMLElement): void {
  for (const link of all<HTMLAnchorElement>('[data-branch]', root)) {
    const list = create('ul', {})
    const details = create('details', {}, create('summary', {}, ...link.childNodes), list)
    const fill = (): Promise<void> =>
      rowsOf(link.dataset.branch).then(
        (rows) => list.append(...rows),
        () => location.assign(link.href),
      )
    details.addEventListener('toggle', fill, { once: true })
    link.replaceWith(details)
  }
}

async function fillGap(link: HTMLAnchorElement): Promise<void> {
  const { gap, from, to } = link.dataset
  const rows = (await rowsOf(gap)).slice(Number(from), Number(to))
  link.parentElement?.replaceWith(...rows)
  const nearest = rows.at(from === '0' ? -1 : 0)
  if (nearest) one('a,summary', nearest)?.focus()
}

/** Scrolls the sidebar to where the reader left it, or else to the current page. */
export function placeSidebar(): void {
  const body = document.getElementById('DrawerBody') as HTMLElement
  const current = body.querySelector('[aria-current=page]')
  const [tree, scrolled, top, href] = recall('sidebar', 'sessionStorage').split(' ')
  body.scrollTop = tree === treeHref() ? Number(scrolled) : 0
  if (!current) return
  const rowTop = (): number => current.getBoundingClientRect().top
  // Other branches have closed since the click, so it is the clicked row that must stay put.
  if (href === (current as HTMLAnchorElement).href) body.scrollTop += rowTop() - Number(top)
  if (rowTop() < body.getBoundingClientRect().top || rowTop() > innerHeight - 24) {
    body.scrollTop += rowTop() - innerHeight / 2
  }
}

export function startSidebar(): void {
  const body = one('.pd-drawer-body')
  if (!body) return
  branches = undefined
  makeDisclosures(body)

  onClick<HTMLAnchorElement>('[data-gap]', (link, event) => {
    event.preventDefault()
    fillGap(link).catch(() => location.assign(link.href))
  })

  let clicked = ''
  const save = (): void => remember('sidebar', `${treeHref()} ${body.scrollTop} ${clicked}`, 'sessionStorage')
  onClick<HTMLAnchorElement>('.pd-tree a', (link) => {
    clicked = `${link.getBoundingClientRect().top} ${link.href}`
    save()
  })
  listen('pagehide', () => body.offsetHeight && save())
}

export function startDrawer(): void {
  const drawer = one('.pd-drawer[popover]')
  const button = one('.pd-drawer-button')
  if (!drawer || !button) return
  button.ariaExpanded = 'false'
  drawer.addEventListener('toggle', (event) => {
    const open = event.newState === 'open'
    button.ariaExpanded = String(open)
    for (const behind of all('.pd-page,.pd-contents,.pd-cover main')) behind.inert = open
    if (open) placeSidebar()
  })
  // A phone turned on its side may have room to pin the sidebar, and no button to close it.
  listen('resize', () => button.offsetWidth || drawer.hidePopover())
}
