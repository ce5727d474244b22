import { UserError } from '../../base/errors.ts'
import type { Report } from '../../base/finding.ts'
import type { Selection } from '../../check/active-rules.ts'
import type { SiteOptions } from '../../platforms/load.ts'
import type { CheckPlan } from './check.ts'
import { runCheck } from './check.ts'

export interface CheckOptions extends SiteOptions, Omit<Selection, 'runner'> {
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
  return (await runCheck(planCheck(options))).report
}

/** Sorts the options into what each stage of a check needs. */
export function planCheck(options: CheckOptions): CheckPlan {
  const {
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
    site,
    selection: { only, external, allowPrivate },
    comparison: { since, baseline },
    runExamples,
    fix,
    writeBaseline,
  }
}
