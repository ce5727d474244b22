import { all, create } from '../kit/dom.ts'

export interface Row {
  element: HTMLElement
  file: string
  rule: string
  severity: string
  /** What the search looks in. */
  text: string
}

export interface Section {
  element: HTMLElement
  rows: Row[]
}

export function readSection(element: HTMLElement): Section {
  const { file = '' } = element.dataset
  const rows = all('.finding', element).map((row) => {
    const { rule = '', severity = '' } = row.dataset
    const said = all('.message, .at, .help', row).map(({ textContent }) => textContent)
    return { element: row, file, rule, severity, text: [file, rule, ...said].join('\n').toLowerCase() }
  })
  return { element, rows }
}

/** Arranges the list by file, or by cause with the largest first. Findings with no cause stay under their files. */
export function regroup(files: Section[], isByCause: boolean): Section[] {
  for (const old of all('.file.by-cause')) old.remove()
  const causes = new Map<string, Row[]>()
  const rest = files.map(({ element, rows }) => ({
    element,
    rows: rows.filter((row) => {
      const cause = isByCause ? row.element.dataset.cause : undefined
      if (cause !== undefined && !causes.get(cause)?.push(row)) causes.set(cause, [row])
      return cause === undefined
    }),
  }))
  const byCause = [...causes]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([cause, rows]) => {
      const element = create(
        'section',
        { className: 'file by-cause' },
        create('h2', {}, `${cause} (${rows.length})`),
      )
      element.dataset.file = cause
      return { element, rows }
    })
  files[0]?.element.before(...byCause.map(({ element }) => element))
  const sections = [...byCause, ...rest]
  for (const { element, rows } of sections) element.append(...rows.map((row) => row.element))
  return sections
}
