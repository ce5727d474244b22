// Fetched when search is first opened.
import { all, create, one } from '../kit/dom.ts'
import { message } from '../kit/messages.ts'
import { type Answer, SearchEngine } from './engine.ts'
import type { Hit } from './ranking.ts'

const typingPause = 60

function row(hit: Hit, index: number): HTMLElement {
  const name = create('strong', {}, hit.place ?? hit.page)
  if (hit.place) name.append(create('small', {}, ` ${message('inPage', hit.page)}`))
  const link = create('a', { href: hit.href, id: `Result${index}`, role: 'option', tabIndex: -1 }, name)
  link.append(
    create('span', { className: 'pd-label label' }, hit.section),
    create('p', { innerHTML: hit.excerpt, dir: 'auto' }),
  )
  return link
}

function statusOf({ query, count }: Answer, typed: string): string {
  if (count === 0) return typed && message('noResults', typed)
  const pages = message(count === 1 ? 'onePage' : 'manyPages', count)
  return query === typed ? pages : `${message('showingResultsFor', query)} · ${pages}`
}

const searches = new WeakMap<HTMLDialogElement, () => void>()

/** Answers what the dialog's field holds, now and whenever it changes. */
export function startSearch(dialog: HTMLDialogElement): void {
  const search = searches.get(dialog) ?? setUp(dialog)
  searches.set(dialog, search)
  search()
}

function setUp(dialog: HTMLDialogElement): () => void {
  const input = one('input', dialog) as HTMLInputElement
  const list = one('[role=listbox]', dialog) as HTMLElement
  const status = one('[role=status]', dialog) as HTMLElement
  const options = (): HTMLElement[] => all('[role=option]', list)
  const selected = (): HTMLElement | null => one('[aria-selected=true]', list)

  const everywhere = one<HTMLButtonElement>('[data-all-index]', dialog)
  const isWidened = (): boolean => everywhere?.ariaPressed === 'true'
  /** Counts the searches, so that a slow answer can tell that it is no longer wanted. */
  let asked = 0
  let answer: Answer | undefined
  let isExtending = false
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
    const turn = ++asked
    const { index = '', product } = isWidened() ? { index: everywhere?.dataset.allIndex } : dialog.dataset
    dialog.dataset.state = 'loading'
    const found = await SearchEngine.open(index, product)
      .then((engine) => engine.answer(query))
      .catch(() => undefined)
    if (turn !== asked || query !== input.value.trim()) return
    if (!found) return reportFailure()
    delete dialog.dataset.state
    const rows = found.hits.map(row)
    answer = found
    shown = query
    list.replaceChildren(...rows)
    list.scrollTop = 0
    select(rows[0])
    input.ariaExpanded = String(rows.length > 0)
    status.textContent = statusOf(found, query)
    status.classList.toggle('corrected', found.query !== query)
    followIfEntered()
  }

  async function showMore(): Promise<void> {
    const extended = answer
    if (!extended || isExtending) return
    isExtending = true
    const hits = await extended.more().finally(() => {
      isExtending = false
    })
    if (extended === answer) for (const hit of hits) list.append(row(hit, list.children.length))
  }

  function reportFailure(): void {
    answer = undefined
    list.replaceChildren()
    select(undefined)
    input.ariaExpanded = 'false'
    dialog.dataset.state = 'failed'
    status.textContent = message('indexFailed')
    status.classList.remove('corrected')
  }

  let timer: number | undefined
  input.addEventListener('input', () => {
    clearTimeout(timer)
    timer = setTimeout(search, typingPause)
  })
  everywhere?.addEventListener('click', () => {
    everywhere.ariaPressed = String(!isWidened())
    input.focus()
    void search()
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

  return search
}
