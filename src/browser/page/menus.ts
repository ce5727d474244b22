import { all, listen, onClick, one, targetOf } from '../kit/dom.ts'
import { recall, remember } from '../kit/storage.ts'

const headings = (): HTMLElement[] => all('.prose .heading > [id]')

/** Links to the same page in another version or language keep the reader's anchor. */
function keepAnchor(): void {
  const update = (): void => {
    for (const link of all<HTMLAnchorElement>('[data-same-page]')) link.hash = location.hash
  }
  update()
  listen('hashchange', update)

  // A translated heading has another id, but the same place among as many headings.
  const [hash, count, index] = recall('heading', 'sessionStorage').split(' ')
  const heading = hash === location.hash && headings().length === Number(count) && headings()[Number(index)]
  if (heading && !targetOf(location.hash)) location.replace(`#${heading.id}`)
  onClick('[data-same-page][hreflang]', () => {
    const place = headings().indexOf(targetOf(location.hash) as HTMLElement)
    remember('heading', `${location.hash} ${headings().length} ${place}`, 'sessionStorage')
  })
}

/** The menus of languages, products, sections and versions. */
export function startMenus(): void {
  keepAnchor()
  listen('keydown', (event) => {
    const menu = event.key === 'Escape' && one<HTMLDetailsElement>(':is(.pd-languages, .pd-switcher)[open]')
    if (!menu || one('dialog[open]')) return
    // Otherwise the drawer around it would close too.
    event.preventDefault()
    menu.open = false
    one('summary', menu)?.focus()
  })
}
