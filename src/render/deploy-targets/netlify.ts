import { cannotExpress, placementNotes, type TargetInput, type TargetOutput } from './deploy-target.ts'
import { splatLines } from './splat-lines.ts'

/** Netlify has no 307, and documents only 301 and 302. It ignores trailing slashes itself. */
const statuses: Record<number, number> = { 303: 302, 307: 302, 308: 301 }

export function netlify({ rules, basePath, leaveOut }: TargetInput): TargetOutput {
  const text = rules.flatMap((rule) => {
    const lines = splatLines(rule)
    if ('reason' in lines) {
      leaveOut(rule, cannotExpress('Netlify', lines.reason))
      return []
    }
    // Without `!` a file, such as a stub, beats the rule.
    return lines.map(({ from, to }) => `${from} ${to} ${statuses[rule.status] ?? rule.status}!\n`)
  })
  return { files: { _redirects: text.join('') }, notes: placementNotes('_redirects', basePath) }
}
