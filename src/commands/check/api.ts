import { UserError } from '../../base/errors.ts'
import type { Report } from '../../base/finding.ts'
import type { Selection } from '../../check/active-rules.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import { markdownFile } from '../../site/contract/tree.ts'
import type { CheckPlan, CheckRun } from './check.ts'
import { runCheck } from './check.ts'

export interface CheckOptions extends SiteOptions, Omit<Selection, 'runner'> {
  /** Sites, folders and files to check, in place of `dir`. */
  paths?: string[] | undefined
  /** Run the commands in the config's `examples.commands`. */
  runExamples?: boolean | undefined
  /** Fix what has one safe reading, and report what is left. */
  fix?: boolean | undefined
  /** Report only what is new since this git revision. */
  since?: string | undefined
  /** Report only what this baseline file does not hold. */
  baseline?: string | undefined
  /** Record every finding in this file, and report none. */
  writeBaseline?: string | undefined
}

/** Checks a site without building it. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  const run = await runCheck(planCheck(options))
  requireSomethingRead(run)
  return run.report
}

/** Sorts the options into what each stage of a check needs. */
export function planCheck(options: CheckOptions): CheckPlan {
  const {
    paths,
    only,
    external,
    allowPrivate,
    runExamples = false,
    fix = false,
    since,
    baseline,
    writeBaseline,
    ...site
  } = options
  if ([since, baseline, writeBaseline].filter((given) => given !== undefined).length > 1)
    throw new UserError('use only one of --since, --baseline and --write-baseline')
  return {
    paths: paths?.length ? paths : [site.dir ?? '.'],
    site,
    selection: { only, external, allowPrivate },
    comparison: { since, baseline },
    runExamples,
    fix,
    writeBaseline,
  }
}

export const unreadNote = ({ dir, reason }: { dir: string; reason: string }): string =>
  `${markdownFile.test(dir) ? `${dir} was` : `Pages in ${dir === '.' ? 'this folder' : dir} were`} not checked: ${reason}.`

/** A run that met only docs that it cannot read must not pass for a clean one. */
export function requireSomethingRead({ sites, report: { summary } }: CheckRun): void {
  if (sites.length === 0 && summary.unread?.length)
    throw new UserError(summary.unread.map(unreadNote).join('\n'))
}
