import { autocomplete, intro, isCancel, log, outro, select } from '@clack/prompts'
import { UserError } from '../../base/errors.ts'
import { plural, printable } from '../../base/terminal.ts'
import { splitUrl } from '../../base/text/url.ts'
import type { Cause } from './causes.ts'
import { pageAt, searchFor, withTitle } from './choices.ts'
import { summaryOf } from './repair.ts'
import { sentenceAround } from './sentence.ts'
import { unlink } from './unlink.ts'
import type { ProvenRepair, Workbench } from './workbench.ts'

const mostLinesShown = 3
const maxItems = 10

/** Asks about each cause in turn, the largest first. Each repair is written at once, so quitting keeps it. */
export async function goThroughCauses(benches: Workbench[], isDryRun: boolean): Promise<void> {
  intro('plumbdoc fix')
  let changed = 0
  sites: for (const bench of benches) {
    const asked = new Set<string>()
    for (;;) {
      const causes = bench.causes.filter(({ url }) => !asked.has(url))
      const [cause] = causes
      if (!cause) break
      const repair = await settle(bench, cause, causes.length, isDryRun)
      if (repair === 'quit') break sites
      asked.add(cause.url)
      if (repair !== 'skip' && !isDryRun) changed += repair.steps.length
    }
    bench.state.store.save()
  }
  const left = benches.flatMap(({ causes }) => causes.flatMap(({ findings }) => findings)).length
  outro(`Made ${plural(changed, 'change')}. ${plural(left, 'broken link')} left.`)
}

/** Asks until a repair has been made, or the writer moves on. */
async function settle(
  bench: Workbench,
  cause: Cause,
  causesLeft: number,
  isDryRun: boolean,
): Promise<ProvenRepair | 'skip' | 'quit'> {
  const [first] = cause.findings
  const context = [
    `${plural(cause.findings.length, 'link')} to ${cause.url}  (${plural(causesLeft, 'cause')} to go)`,
    `${first.file}:${first.line}: ${first.message}`,
    sentenceAround(bench.state.site.sources.text(first.file) ?? '', first),
  ]
  log.step(context.map(printable).join('\n'))
  for (;;) {
    try {
      const repair = await ask(bench, cause)
      if (repair === 'back') continue
      if (typeof repair === 'string') return repair
      if (!isDryRun) repair.commit()
      if (repair.steps.length > 0) log.success(firstFew(summaryOf(repair)))
      if (repair.notes.length > 0) log.warn(firstFew(repair.notes.map(printable)))
      return repair
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      log.error(printable(error.message))
    }
  }
}

async function ask(bench: Workbench, cause: Cause): Promise<ProvenRepair | 'back' | 'skip' | 'quit'> {
  const { state } = bench
  const { rule } = cause.findings[0]
  const isAnchor = rule === 'broken-anchor'
  const candidates = await Promise.all(cause.candidates.map((url) => withTitle(state, url)))
  const anchorOptions = [
    { value: splitUrl(cause.url).path, label: 'Link to the top of the page' },
    { value: 'alias', label: 'Give a heading this anchor too', hint: 'also repairs links from other sites' },
  ]
  const answer = await select({
    message: 'Where should they lead?',
    options: [
      ...candidates,
      { value: 'search', label: 'Search for another target' },
      ...(isAnchor ? anchorOptions : []),
      ...(rule === 'missing-asset' ? [] : [{ value: 'remove', label: 'Remove the link, and keep its text' }]),
      { value: 'quit', label: 'Quit', hint: 'what was done is kept' },
      { value: 'skip', label: 'Skip' },
    ],
  })
  if (isCancel(answer) || answer === 'quit') return 'quit'
  if (answer === 'skip') return answer
  if (answer === 'remove') return bench.prove(await unlink(bench.linksTo(cause.url)))
  if (answer === 'alias') return askForAlias(bench, cause)
  const url = answer === 'search' ? await askForTarget(bench, cause) : answer
  return url === undefined ? 'back' : bench.replace(cause.url, url)
}

async function askForTarget({ state }: Workbench, cause: Cause): Promise<string | undefined> {
  const search = await searchFor(state, cause)
  const url = await autocomplete<string>({
    message: 'Type words of a title or a URL. Esc goes back.',
    options() {
      return search(this.userInput ?? '')
    },
    filter: () => true,
    maxItems,
  })
  return isCancel(url) ? undefined : url
}

async function askForAlias(bench: Workbench, cause: Cause): Promise<ProvenRepair | 'back'> {
  const found = await pageAt(bench.state, cause.url)
  const headings = found?.page.isGenerated
    ? []
    : (found?.parts.filter(({ kind }) => kind === 'heading') ?? [])
  if (!found || headings.length === 0) throw new UserError('that page has no heading that can be edited')
  const likely = splitUrl(cause.candidates[0] ?? '').fragment
  const index = await autocomplete({
    message: 'Which heading? Esc goes back.',
    options: headings.map(({ title, ids }, value) => ({ value, label: printable(`${title}  #${ids[0]}`) })),
    initialValue: Math.max(
      0,
      headings.findIndex(({ ids }) => ids.includes(likely)),
    ),
    maxItems,
  })
  const heading = isCancel(index) ? undefined : headings[index]
  return heading ? bench.alias(cause.url, found.page, heading) : 'back'
}

function firstFew(lines: string[]): string {
  const rest = lines.length - mostLinesShown
  return (rest > 1 ? [...lines.slice(0, mostLinesShown), `… and ${rest} more`] : lines).join('\n')
}
