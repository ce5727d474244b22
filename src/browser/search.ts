// Fetched when search is first opened.
import { all, create, one } from './dom.ts'
import { type FoundPage, type Hit, rank } from './search-ranking.ts'
import { word } from './words.ts'

interface Result {
  data(): Promise<FoundPage>
}

interface Pagefind {
  options(options: object): Promise<void>
  init(): Promise<void>
  search(query: string): Promise<{ results: Result[] }>
}

const pagesAtOnce = 20
const typingPause = 60

async function loadPagefind(basePath: string | undefined): Promise<Pagefind> {
  const pagefind: Pagefind = await import(`${basePath}pagefind.js`)
  await pagefind.options({ basePath, excerptLength: 24 })
  await pagefind.init()
  return pagefind
}

function row(hit: Hit, index: number): HTMLElement {
  const name = create('strong', {}, hit.place ?? hit.page)
  if (hit.place) name.append(create('small', {}, ` ${word('inPage', hit.page)}`))
  const link = create('a', { href: hit.href, id: `Result${index}`, role: 'option', tabIndex: -1 }, name)
  link.append(create('span', { className: 'label' }, hit.section), create('p', { innerHTML: hit.excerpt }))
  return link
}

async function rowsFrom(found: Result[], start: number, query: string): Promise<HTMLElement[]> {
  const pages = await Promise.all(found.slice(start, start + pagesAtOnce).map((result) => result.data()))
  return rank(pages, query).map((hit, index) => row(hit, start + index))
}

const started = new WeakSet<HTMLDialogElement>()

export function startSearch(dialog: HTMLDialogElement): void {
  if (started.has(dialog)) return
  started.add(dialog)
  const input = one('input', dialog) as HTMLInputElement
  const list = one('[role=listbox]', dialog) as HTMLElement
  const status = one('[role=status]', dialog) as HTMLElement
  const options = (): HTMLElement[] => all('[role=option]', list)
  const selected = (): HTMLElement | null => one('[aria-selected=true]', list)

  const ready = loadPagefind(dialog.dataset.index)
  let results: Result[] = []
  /** The query that the list answers. */
  let shown = ''

  function select(option: HTMLElement | undefined): void {
    selected()?.setAttribute('aria-selected', 'false')
    option?.setAttribute('aria-selected', 'true')
    input.setAttribute('aria-activedescendant', option?.id ?? '')
  }

  /** Enter may come before the results do; it then waits for them. */
  function followIfEntered(): void {
    if (!('entered' in dialog.dataset) || shown !== input.value.trim()) return
    delete dialog.dataset.entered
    if (dialog.open) selected()?.click()
  }

  async function search(): Promise<void> {
    const query = input.value.trim()
    const pagefind = await ready
    const found = query ? (await pagefind.search(query)).results : []
    const rows = await rowsFrom(found, 0, query)
    if (query !== input.value.trim()) return
    results = found
    shown = query
    list.replaceChildren(...rows)
    list.scrollTop = 0
    select(rows[0])
    input.ariaExpanded = String(rows.length > 0)
    const count = word(found.length === 1 ? 'onePage' : 'manyPages', found.length)
    status.textContent = query && (found.length > 0 ? count : word('noResults', query))
    followIfEntered()
  }

  async function showMore(): Promise<void> {
    const [found, start] = [results, list.children.length]
    const rows = await rowsFrom(found, start, shown)
    if (found === results && start === list.children.length) list.append(...rows)
  }

  function reportFailure(): void {
    status.textContent = word('indexFailed')
  }

  let timer: number | undefined
  input.addEventListener('input', () => {
    clearTimeout(timer)
    timer = setTimeout(() => search().catch(reportFailure), typingPause)
  })

  dialog.addEventListener('keydown', (event) => {
    followIfEntered()
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!step || event.isComposing) return
    event.preventDefault()
    const rows = options()
    const next = rows.at((rows.indexOf(selected() as HTMLElement) + step) % rows.length)
    select(next)
    next?.scrollIntoView({ block: 'nearest' })
  })

  list.addEventListener('scroll', () => {
    if (list.scrollTop + 2 * list.clientHeight > list.scrollHeight) showMore().catch(reportFailure)
  })
  list.addEventListener('pointermove', (event) => {
    const option = (event.target as Element).closest<HTMLElement>('[role=option]')
    if (option) select(option)
  })
  list.addEventListener('click', (event) => event.ctrlKey || event.metaKey || dialog.close())

  search().catch(reportFailure)
}
