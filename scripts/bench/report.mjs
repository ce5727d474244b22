import { searchTargets, verdictsOn } from './targets.mjs'

const time = (seconds) => `${seconds.toFixed(2)} s`
const size = (bytes) => (bytes === undefined ? '' : `${Math.round(bytes / 1e6)} MB`)
const ratio = (value) => `${value.toPrecision(value < 10 ? 2 : 3)}×`

function table(header, rows) {
  const widths = header.map((title, column) =>
    Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)),
  )
  const line = (cells) =>
    `| ${widths.map((width, column) => (cells[column] ?? '').padEnd(width)).join(' | ')} |`
  return [header, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n')
}

function measuredRow([name, { error, seconds, range, memory, bytes, detail }], rows) {
  if (error !== undefined) return [name, 'failed']
  const ours = rows.get(name.replace(/: .*/, ': plumbdoc'))?.seconds
  const times = ours && !name.endsWith(': plumbdoc') ? ratio(seconds / ours) : ''
  return [
    name,
    time(seconds),
    range.map((end) => end.toFixed(2)).join('–'),
    times,
    size(memory),
    size(bytes),
    detail,
  ]
}

function targetRow({ name, value, most, unit, hasFailed }) {
  const show = { ratio, seconds: time }[unit] ?? size
  if (Number.isNaN(value)) return [name, '', show(most), hasFailed ? 'a run failed' : 'not measured']
  return [name, show(value), show(most), value <= most ? 'met' : 'MISSED']
}

function searchRow([name, { asked, share }]) {
  const percent = (part) => `${Math.round(part * 100)}%`
  const least = searchTargets[name]
  return [
    name,
    String(asked),
    percent(share),
    ...(least ? [percent(least), share >= least ? 'met' : 'MISSED'] : []),
  ]
}

/** Markdown tables, which read as well in a terminal. */
export function formatReport(rows) {
  const failures = [...rows].filter(([, { error }]) => error !== undefined)
  const searches = [...rows].filter(([, { asked }]) => asked !== undefined)
  return [
    table(
      ['Work', 'Median', 'Range', 'To plumbdoc', 'Peak memory', 'Output', 'Covered'],
      [...rows].filter((row) => row[1].asked === undefined).map((row) => measuredRow(row, rows)),
    ),
    table(['Target', 'Measured', 'At most', 'Result'], verdictsOn(rows).map(targetRow)),
    ...(searches.length > 0
      ? [table(['Queries', 'Typed', 'In the first five', 'At least', 'Result'], searches.map(searchRow))]
      : []),
    ...failures.map(([name, { error }]) => `Failed: ${name}: ${error.replaceAll('\n', '\n    ')}`),
  ].join('\n\n')
}
