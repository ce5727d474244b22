import { relative } from 'node:path'
import { runBuild } from '../../build/build.ts'
import { hostTargets } from '../../hosts/targets.ts'
import { contextOf, wantsColor } from '../../report/index.ts'
import { prettyFinding } from '../../report/pretty.ts'
import { printable } from '../../report/text.ts'
import { note, plural } from '../../terminal.ts'
import type { Arguments } from '../arguments.ts'
import { noteInferredBase } from '../outcome.ts'

export async function run(args: Arguments): Promise<number> {
  const { site, result } = await runBuild({
    dir: args.operands[0],
    out: args.text('out'),
    basePath: args.text('base-path'),
    siteUrl: args.text('site-url'),
    target: args.choice('target', hostTargets),
    strict: args.has('strict'),
    ...args.cacheOptions,
  })
  noteInferredBase(site)
  const context = { ...contextOf(site), color: wantsColor(process.stdout) }
  for (const finding of result.blockers) process.stdout.write(`${prettyFinding(finding, context)}\n\n`)
  if (!result.ok) {
    note(`The build stopped at ${plural(result.blockers.length, 'error')}, and wrote nothing.`)
    return 1
  }

  for (const line of result.notes) note(printable(line))
  if (!site.config.siteUrl)
    note('Set siteUrl or --site-url to give the sitemap and canonical links full URLs.')
  const { errors, warnings } = result.report.summary
  if (errors + warnings > 0)
    note(`plumbdoc check lists ${plural(errors, 'error')} and ${plural(warnings, 'warning')} in this site.`)
  const nearby = relative('.', result.out)
  const seconds = (performance.now() / 1000).toFixed(1)
  note(
    `Built ${plural(result.pages, 'page')} (${result.rendered} rendered) into ${nearby.startsWith('..') ? result.out : nearby} in ${seconds} s.`,
  )
  return 0
}
