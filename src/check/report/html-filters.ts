import type { Report } from '../../base/finding.ts'
import { compareText } from '../../base/text/location.ts'
import { builtInRules } from '../built-in-rules.ts'
import { type Markup, markup } from './markup.ts'
import { tallyRules } from './tally.ts'

/** The counts by severity, folder and rule, each of which narrows the list when it is chosen. */
export function filters({ findings, summary }: Report): Markup {
  const summaries = new Map(builtInRules.map(({ id, summary }) => [id, summary]))
  const rules = tallyRules(findings).map(({ rule, severity, count }) =>
    choice(
      'rule',
      rule,
      markup`<span class="${severity} dot" title="${summaries.get(rule)}">${rule}</span>`,
      count,
    ),
  )
  const folders = foldersOf(findings.map(({ file }) => file)).map(
    ([folder, count]) => markup`<option value="${folder}">${folder} (${count})</option>`,
  )
  return markup`<form class="filters" role="search" aria-label="Filter the findings" autocomplete="off">
<label class="field needs-js"><span class="pd-label">Search</span><input type="search" name="text" placeholder="A word, link or file"></label>
<label class="field needs-js"><span class="pd-label">Folder</span><select name="folder"><option value="">All folders</option>${folders}</select></label>
${findings.some(({ cause }) => cause) && markup`<label class="field needs-js"><span class="pd-label">Group by</span><select name="group"><option value="">File</option><option value="cause">Cause</option></select></label>`}
<fieldset><legend class="pd-label">Severity</legend>${[
    choice('severity', '', markup`<span>All</span>`, findings.length),
    choice('severity', 'error', markup`<span class="error dot">Errors</span>`, summary.errors),
    choice('severity', 'warning', markup`<span class="warning dot">Warnings</span>`, summary.warnings),
  ]}</fieldset>
<fieldset class="rules"><legend class="pd-label">Rule</legend>${choice('rule', '', markup`<span>All</span>`, findings.length)}${rules}</fieldset>
</form>`
}

function choice(name: string, value: string, label: Markup, count: number): Markup {
  const checked = value === '' && markup` checked`
  return markup`<label class="choice"><input type="radio" name="${name}" value="${value}"${checked}>${label}<span class="count">${count}</span></label>`
}

/** Every folder above these files, with how many it holds. One that holds no more than a folder in it is left out. */
function foldersOf(files: string[]): Array<[folder: string, count: number]> {
  const counts = new Map<string, number>()
  for (const file of files) {
    for (const { index } of file.matchAll(/\//g)) {
      const folder = file.slice(0, index + 1)
      counts.set(folder, (counts.get(folder) ?? 0) + 1)
    }
  }
  const sorted = [...counts].sort(([a], [b]) => compareText(a, b))
  return sorted.filter(([folder, count], index) => {
    const [next = '', nextCount = 0] = sorted[index + 1] ?? []
    return !(next.startsWith(folder) && nextCount === count)
  })
}
