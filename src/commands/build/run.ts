import { relative } from 'node:path'
import { relativeFile } from '../../base/files/paths.ts'
import { note, plural } from '../../base/terminal.ts'
import { contextOf, wantsColor } from '../../check/report/index.ts'
import { prettyFinding } from '../../check/report/pretty.ts'
import { siteRoot } from '../../platforms/load.ts'
import { hostTargets } from '../../render/deploy-targets/targets.ts'
import type { Arguments } from '../shell/arguments.ts'
import { noteHowRead } from '../shell/outcome.ts'
import { siteOptionsOf } from '../shell/site-flags.ts'
import { runBuild } from './build.ts'

export async function run(args: Arguments): Promise<number> {
  const { site, result } = await runBuild({
    ...siteOptionsOf(args),
    out: args.text('out'),
    target: args.choice('target', hostTargets),
    strict: args.has('strict'),
    wantsSuggestions: args.has('strict'),
  })
  noteHowRead(site, relativeFile(siteRoot(args.operands[0]), site.root))
  const context = { ...contextOf([site]), color: wantsColor(process.stdout) }
  for (const finding of result.blockers) process.stdout.write(`${prettyFinding(finding, context)}\n\n`)
  if (!result.ok) {
    note(`The build stopped at ${plural(result.blockers.length, 'error')}, and wrote nothing.`)
    return 1
  }

  for (const line of result.notes) note(line)
  if (!site.config.siteUrl)
    note('Set siteUrl or --site-url to give the sitemap and canonical links full URLs.')
  const { errors, warnings } = result.report.summary
  if (errors + warnings > 0 && !site.unsupported)
    note(`plumbdoc check lists ${plural(errors, 'error')} and ${plural(warnings, 'warning')} in this site.`)
  const nearby = relative('.', result.out) || '.'
  const seconds = (performance.now() / 1000).toFixed(1)
  note(
    `Built ${plural(result.pages, 'page')} (${result.rendered} rendered) into ${nearby.startsWith('..') ? result.out : nearby} in ${seconds} s.`,
  )
  return 0
}
