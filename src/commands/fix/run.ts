import { UserError } from '../../base/errors.ts'
import { note, plural, printable } from '../../base/terminal.ts'
import { findTargets } from '../../project/targets.ts'
import type { Arguments } from '../shell/arguments.ts'
import { siteFlags, siteOptionsOf } from '../shell/site-flags.ts'
import type { Cause } from './causes.ts'
import { goalAt } from './goal.ts'
import { summaryOf } from './repair.ts'
import { type ProvenRepair, Workbench } from './workbench.ts'

export async function run(args: Arguments): Promise<number> {
  const [old, url, ...more] = args.all('replace') ?? []
  if (more.length > 0) throw new UserError('give --replace once, and run fix again for the next URL')
  const paths = args.operands.length > 0 ? args.operands : ['.']
  const { targets, unread } = await findTargets(paths, siteOptionsOf(args))
  if (targets.length === 0)
    throw new UserError(
      `there are no docs to repair in ${paths.join(', ')}${unread[0] ? `: ${unread[0].reason}` : ''}`,
    )
  const benches: Workbench[] = []
  for (const target of targets) benches.push(await Workbench.open(target))

  const isDryRun = args.has('dry-run')
  if (old !== undefined && url !== undefined) await replace(benches, old, url, isDryRun)
  else if (process.stdin.isTTY && process.stdout.isTTY)
    await (await import('./dialogue.ts')).goThroughCauses(benches, isDryRun)
  else listCauses(benches, args)
  if (isDryRun) note('This was a dry run: nothing was changed.')
  return 0
}

async function replace(benches: Workbench[], old: string, url: string, isDryRun: boolean): Promise<void> {
  const concerned = benches.filter((bench) => bench.linksTo(old).length > 0)
  if (concerned.length === 0) {
    if (benches.length === 1) await goalAt((benches[0] as Workbench).state, url)
    throw new UserError(`no link leads to ${old}; plumbdoc check --format json gives each finding's cause`)
  }
  const repairs: ProvenRepair[] = []
  for (const bench of concerned) repairs.push(await bench.replace(old, url))
  for (const repair of repairs) {
    if (!isDryRun) repair.commit()
    for (const line of summaryOf(repair)) process.stdout.write(`${line}\n`)
    for (const each of repair.notes) note(each)
  }
  const count = repairs.flatMap(({ steps }) => steps).length
  if (!isDryRun) note(`Changed ${plural(count, 'link')}.`)
}

function listCauses(benches: Workbench[], args: Arguments): void {
  const given = Object.keys(siteFlags).flatMap(
    (flag) => args.all(flag)?.flatMap((value) => [`--${flag}`, value]) ?? [],
  )
  const blockOf = ({ url, findings, candidates }: Cause): string => {
    const [{ file, line, message }] = findings
    const commands = (candidates.length > 0 ? candidates : ['NEW']).map((candidate) =>
      ['plumbdoc', 'fix', ...args.operands, ...given, '--replace', url, candidate].map(forShell).join(' '),
    )
    const lines = [`${plural(findings.length, 'link')} to ${url}`, `${file}:${line}: ${message}`, ...commands]
    return `${lines.map(printable).join('\n  ')}\n\n`
  }
  const causes = benches
    .flatMap((bench) => bench.causes)
    .sort((a, b) => b.findings.length - a.findings.length)
  process.stdout.write(causes.map(blockOf).join(''))
  const links = causes.flatMap(({ findings }) => findings).length
  note(
    links === 0
      ? 'There is no broken link to repair.'
      : `${plural(links, 'broken link')} with ${plural(causes.length, 'cause')}. Nothing was changed: run one of these commands, or run plumbdoc fix in a terminal.`,
  )
}

/** URLs come from writers' text, so a pasted command must not let the shell read anything into them. */
function forShell(word: string): string {
  return /^[\w./-][\w./#%,:@-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`
}
