import { exactPath } from '../../formats/redirects/source-pattern.ts'
import { cannotExpress, type HostInput, type HostOutput, noConditions } from './host.ts'

/** GitHub Pages has no rules. `.nojekyll` stops it from dropping files whose names start with `_`. */
export function githubPages({ rules }: HostInput): HostOutput {
  const notes = rules.flatMap((rule) => {
    if (rule.conditional) return cannotExpress('GitHub Pages', rule, noConditions)
    return exactPath(rule.source) === undefined ? cannotExpress('GitHub Pages', rule, 'has no patterns') : []
  })
  return { files: { '.nojekyll': '' }, notes }
}
