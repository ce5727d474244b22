const gigabyte = 1e9
const cold = 'build, cold: plumbdoc'
const tenfold = 'build, ten times the pages: plumbdoc'
const apiPages = 'openapi, cold build: plumbdoc'
const unit = 'monorepo, the unit: plumbdoc'
const inMonorepo = 'editor, keystroke in the monorepo: plumbdoc'
const latestVersions = 'monorepo, latest versions: plumbdoc'
const allVersions = 'monorepo, all versions: plumbdoc'

/** `of` must be at most `most`: as it is, or as a multiple of `against`. */
const targets = [
  {
    name: 'Cold build, to Hugo and Pagefind',
    of: cold,
    against: 'build, cold: Hugo, then Pagefind',
    most: 1.8,
  },
  {
    name: 'Rebuild, to Hugo',
    of: 'build, after an edit: plumbdoc',
    against: 'build, after an edit: Hugo',
    most: 0.9,
  },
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
    most: 0.28,
  },
  {
    name: 'Check of one page, to hc-content',
    of: 'check, one page, cold: plumbdoc',
    against: 'check, cold: hc-content',
    most: 0.1,
  },
  {
    name: 'Check after an edit, to hc-content',
    of: 'check, after an edit: plumbdoc',
    against: 'check, cold: hc-content',
    most: 0.08,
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
  {
    name: 'OpenAPI pages, to the site',
    of: apiPages,
    against: 'openapi, cold build of the site: plumbdoc',
    most: 2,
  },
  { name: 'OpenAPI pages: peak memory', of: apiPages, field: 'memory', most: 0.6 * gigabyte },
  { name: 'Preview: first page', of: 'dev, first page: plumbdoc', most: 5 },
  { name: 'Preview: edit on screen', of: 'dev, edit on screen: plumbdoc', most: 0.3 },
  { name: 'Editor: findings after a keystroke', of: 'editor, keystroke: plumbdoc', most: 0.1 },
  { name: 'Editor: the same in the monorepo', of: inMonorepo, most: 0.2 },
  { name: 'Editor: peak memory in the monorepo', of: inMonorepo, field: 'memory', most: 0.6 * gigabyte },
  { name: 'Ten times the pages: time', of: tenfold, against: cold, most: 10 },
  { name: 'Ten times the pages: output', of: tenfold, against: cold, field: 'bytes', most: 10 },
  { name: 'Ten times the pages: peak memory', of: tenfold, field: 'memory', most: 1.2 * gigabyte },
  { name: 'Monorepo: latest versions', of: latestVersions, against: unit, most: 9 },
  {
    name: 'Monorepo: latest versions, peak memory',
    of: latestVersions,
    field: 'memory',
    most: 0.6 * gigabyte,
  },
  { name: 'Monorepo: all versions', of: allVersions, against: unit, most: 70 },
  { name: 'Monorepo: all versions, peak memory', of: allVersions, field: 'memory', most: 1.5 * gigabyte },
  {
    name: 'Monorepo: --since with no cache',
    of: 'monorepo, since a commit: plumbdoc',
    against: 'monorepo, the unit again: plumbdoc',
    most: 5,
  },
  {
    name: 'Monorepo: first page of the preview',
    of: 'monorepo, first page: plumbdoc',
    against: unit,
    most: 2,
  },
]

/** The least share of queries whose page must be among the first five results. */
export const searchTargets = {
  'search, titles: plumbdoc': 0.95,
  'search, titles with a typo: plumbdoc': 0.85,
  'search, link texts: plumbdoc': 0.8,
}

/** The targets that these rows bear on. `value` is NaN where a run failed or a peer was not measured. */
export function verdictsOn(rows) {
  return targets
    .filter(({ of }) => rows.has(of))
    .map(({ name, of, against = undefined, field = 'seconds', most }) => ({
      name,
      most,
      unit: against ? 'ratio' : field,
      value: rows.get(of)[field] / (against ? rows.get(against)?.[field] : 1),
      hasFailed: [of, against].some((row) => rows.get(row)?.error !== undefined),
    }))
}

export function statusOf(rows, enforce) {
  const hasFailed = [...rows.values()].some(({ error }) => error !== undefined)
  const isMissed =
    verdictsOn(rows).some(({ value, most }) => value > most) ||
    Object.entries(searchTargets).some(([name, least]) => rows.get(name)?.share < least)
  return hasFailed || (enforce && isMissed) ? 1 : 0
}
