import { exactPath } from '../../formats/redirects/source-pattern.ts'
import { cannotExpress, type HostInput, type HostOutput, noConditions } from './host.ts'

/** GitHub Pages has no rules. `.nojekyll` stops it from dropping files whose names start with `_`. */
export function githubPages({ rules, leaveOut }: HostInput): HostOutput {
  for (const rule of rules) {
    if (rule.conditional) leaveOut(rule, cannotExpress('GitHub Pages', noConditions))
    else if (exactPath(rule.source) === undefined)
      leaveOut(rule, cannotExpress('GitHub Pages', 'has no patterns'))
  }
  return { files: { '.nojekyll': '' }, notes: [] }
}
