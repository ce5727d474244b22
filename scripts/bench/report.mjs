const gigabyte = 1e9
const cold = 'build, cold: plumbdoc'
const tenfold = 'build, ten times the pages: plumbdoc'
const unit = 'check, cold: plumbdoc'
const inMonorepo = 'editor, keystroke in the monorepo: plumbdoc'
const latestVersions = 'monorepo, latest versions: plumbdoc'
const allVersions = 'monorepo, all versions: plumbdoc'

/** `of` must be at most `most`: as it is, or as a multiple of `against`. */
const targets = [
  { name: 'Cold build, to Starlight', of: cold, against: 'build, cold: Starlight', most: 1 / 3 },
  {
    name: 'Rebuild, to Starlight',
    of: 'build, after an edit: plumbdoc',
    against: 'build, after an edit: Starlight',
    most: 1 / 6,
  },
  { name: 'Peak memory of a build', of: cold, field: 'memory', most: gigabyte },
  {
    name: 'Cold check, to hc-content',
    of: 'check, cold: plumbdoc',
    against: 'check, cold: hc-content',
    most: 1 / 3,
  },
  {
    name: 'Check after an edit, to hc-content',
    of: 'check, after an edit: plumbdoc',
    against: 'check, cold: hc-content',
    most: 1 / 8,
  },
  {
    name: 'Crawl, to broken-link-checker',
    of: 'crawl: plumbdoc',
    against: 'crawl: broken-link-checker',
    most: 1 / 10,
  },
  {
    name: 'Provider docs, to remark-validate-links',
    of: 'provider, cold check: plumbdoc',
    against: 'provider, cold check: remark-validate-links',
    most: 1 / 5,
  },
  { name: 'Preview: first page', of: 'dev, first page: plumbdoc', most: 5 },
  { name: 'Preview: edit on screen', of: 'dev, edit on screen: plumbdoc', most: 0.3 },
  { name: 'Editor: findings after a keystroke', of: 'editor, keystroke: plumbdoc', most: 0.1 },
  { name: 'Editor: the same in the monorepo', of: inMonorepo, most: 0.2 },
  { name: 'Editor: peak memory in the monorepo', of: inMonorepo, field: 'memory', most: 0.6 * gigabyte },
  { name: 'Ten times the pages: time', of: tenfold, against: cold, most: 10 },
  { name: 'Ten times the pages: output', of: tenfold, against: cold, field: 'bytes', most: 10 },
  { name: 'Ten times the pages: peak memory', of: tenfold, field: 'memory', most: 2 * gigabyte },
  { name: 'Monorepo: latest versions', of: latestVersions, against: unit, most: 12 },
  { name: 'Monorepo: latest versions, peak memory', of: latestVersions, field: 'memory', most: gigabyte },
  { name: 'Monorepo: all versions', of: allVersions, against: unit, most: 100 },
  { name: 'Monorepo: all versions, peak memory', of: allVersions, field: 'memory', most: 2.5 * gigabyte },
  {
    name: 'Monorepo: --since after an edit',
    of: 'monorepo, since an edit: plumbdoc',
    against: unit,
    most: 3,
  },
  {
    name: 'Monorepo: first page of the preview',
    of: 'monorepo, first page: plumbdoc',
    against: unit,
    most: 2,
  },
]

/** The least share of queries whose page must be among the first five results. */
const searchTargets = {
  'search, titles: plumbdoc': 0.95,
  'search, titles with a typo: plumbdoc': 0.85,
  'search, link texts: plumbdoc': 0.8,
}

const time = (seconds) => `${seconds.toFixed(2)} s`
const size = (bytes) => (bytes === undefined ? '' : `${Math.round(bytes / 1e6)} MB`)
const ratio = (value) => (value < 1 ? `1/${(1 / value).toFixed(1)}` : `${value.toFixed(1)}×`)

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

function targetRow({ name, of, against = undefined, field = 'seconds', most }, rows) {
  const show = against ? ratio : field === 'seconds' ? time : size
  const value = rows.get(of)[field] / (against ? rows.get(against)?.[field] : 1)
  const hasFailed = [of, against].some((row) => rows.get(row)?.error !== undefined)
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
    table(
      ['Target', 'Measured', 'At most', 'Result'],
      targets.filter(({ of }) => rows.has(of)).map((target) => targetRow(target, rows)),
    ),
    ...(searches.length > 0
      ? [table(['Queries', 'Typed', 'In the first five', 'At least', 'Result'], searches.map(searchRow))]
      : []),
    ...failures.map(([name, { error }]) => `Failed: ${name}: ${error.replaceAll('\n', '\n    ')}`),
  ].join('\n\n')
}
