import { create, one } from '../kit/dom.ts'
import { nearPages, readable } from './near-pages.ts'

async function suggest(section: HTMLElement): Promise<void> {
  const pages = await (await fetch(section.dataset.pages ?? '')).json()
  const rows = nearPages(location.pathname, pages).map(([href, title]) =>
    create('li', {}, create('a', { href }, `${title} `, create('small', {}, readable(href)))),
  )
  one('ul', section)?.append(...rows)
  section.hidden = rows.length === 0
}

// The fetch is cut short when a redirect rule takes the reader elsewhere. The page needs no suggestions to work.
const section = one('.pd-near-pages')
if (section) suggest(section).catch(() => {})
