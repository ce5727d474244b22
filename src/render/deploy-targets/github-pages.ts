import { exactPath } from '../../formats/redirects/source-pattern.ts'
import { cannotExpress, noConditions, type TargetInput, type TargetOutput } from './deploy-target.ts'

/** GitHub Pages has no rules. `.nojekyll` stops it from dropping files whose names start with `_`. */
export function githubPages({ rules, leaveOut }: TargetInput): TargetOutput {
  for (const rule of rules) {
    if (rule.conditional) leaveOut(rule, cannotExpress('GitHub Pages', noConditions))
    else if (exactPath(rule.source) === undefined)
      leaveOut(rule, cannotExpress('GitHub Pages', 'has no patterns'))
  }
  return { files: { '.nojekyll': '' }, notes: [] }
}
