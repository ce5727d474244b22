import { all, one } from '../kit/dom.ts'
import { type Row, readSection, regroup, type Section } from './groups.ts'

const facets = ['severity', 'rule', 'folder', 'text', 'group'] as const

type Facet = (typeof facets)[number]
type Chosen = Record<Facet, string>

/** Narrows the list as the form changes. The choices are kept in the address, so a reload or a link keeps them. */
export function startFilters(form: HTMLFormElement): void {
  const byFile = all('.file').map(readSection)
  let [sections, group] = [byFile, '']
  const rows = byFile.flatMap((section) => section.rows)
  const [status, clear] = [one('.showing [role=status]'), one('.showing button')]
  // A report with no causes has no choice of grouping.
  const control = (facet: Facet): HTMLInputElement =>
    (form.elements.namedItem(facet) ?? { value: '' }) as HTMLInputElement

  const apply = (): Chosen => {
    const chosen = Object.fromEntries(facets.map((facet) => [facet, control(facet).value])) as Chosen
    const passing = (except?: Facet): Row[] =>
      rows.filter(testOf({ ...chosen, ...(except && { [except]: '' }) }))
    const shown = new Set(passing())
    if (chosen.group !== group) sections = regroup(byFile, chosen.group === 'cause')
    group = chosen.group
    for (const section of sections) showOnly(shown, section)
    const files = new Set([...shown].map(({ file }) => file)).size
    showCounts(form, passing)
    if (status) status.textContent = statusText(shown.size, rows.length, files)
    if (clear) clear.hidden = facets.every((facet) => facet === 'group' || chosen[facet] === '')
    return chosen
  }
  const change = (): void => {
    const query = new URLSearchParams(Object.entries(apply()).filter(([, value]) => value !== ''))
    const top = (one('.list')?.offsetTop ?? 0) - (one('.pd-header')?.offsetHeight ?? 0)
    if (scrollY > top) scrollTo({ top })
    history.replaceState(null, '', `#${query}`)
  }
  const restore = (): void => {
    const query = new URLSearchParams(location.hash.slice(1))
    form.reset()
    for (const facet of facets) control(facet).value = query.get(facet) ?? ''
    // The folder's last finding may have been fixed since.
    control('folder').value ||= ''
    apply()
  }

  form.addEventListener('input', change)
  form.addEventListener('submit', (event) => event.preventDefault())
  clear?.addEventListener('click', () => {
    form.reset()
    control('group').value = group
    change()
    control('text').focus()
  })
  addEventListener('hashchange', restore)
  restore()
}

function testOf({ severity, rule, folder, text }: Chosen): (row: Row) => boolean {
  const words = text.toLowerCase().match(/\S+/g) ?? []
  return (row) =>
    (!severity || row.severity === severity) &&
    (!rule || row.rule === rule) &&
    row.file.startsWith(folder) &&
    words.every((word) => row.text.includes(word))
}

function showOnly(shown: Set<Row>, { element, rows }: Section): void {
  const count = rows.filter((row) => shown.has(row)).length
  element.toggleAttribute('hidden', count === 0)
  if (count === 0) return
  element.style.setProperty('--findings', String(count))
  for (const row of rows) row.element.toggleAttribute('hidden', !shown.has(row))
}

/** Beside each choice, how many findings it would leave, given the other choices. */
function showCounts(form: HTMLFormElement, passing: (except: Facet) => Row[]): void {
  for (const facet of ['severity', 'rule'] as const) {
    const counts = tally(passing(facet).flatMap((row) => ['', row[facet]]))
    for (const { value, parentElement } of all<HTMLInputElement>(`[name=${facet}]`, form)) {
      parentElement?.classList.toggle('empty', !counts.has(value))
      parentElement?.lastElementChild?.replaceChildren(String(counts.get(value) ?? 0))
    }
  }
  const counts = tally(passing('folder').flatMap(({ file }) => foldersAbove(file)))
  for (const option of all<HTMLOptionElement>('[name=folder] option:not([value=""])', form)) {
    const label = `${option.value} (${counts.get(option.value) ?? 0})`
    if (option.text !== label) option.text = label
  }
}

const foldersAbove = (file: string): string[] =>
  [...file.matchAll(/\//g)].map(({ index }) => file.slice(0, index + 1))

function tally(keys: string[]): Map<string, number> {
  const counts = new Map<string, number>()
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
  return counts
}

function statusText(shown: number, total: number, files: number): string {
  if (shown === 0) return 'No finding matches.'
  const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`
  return `${shown < total ? `${shown} of ` : ''}${plural(total, 'finding')} in ${plural(files, 'file')}`
}
