import { createMatcher } from '../../formats/redirects/matcher.ts'
import { cannotExpress, type HostInput, type HostOutput, placementNotes } from './host.ts'
import { splatLines } from './splat-lines.ts'

/** Netlify has no 307, and documents only 301 and 302. It ignores trailing slashes itself. */
const statuses: Record<number, number> = { 303: 302, 307: 302, 308: 301 }

export function netlify({ rules, basePath, isPage }: HostInput): HostOutput {
  const matcher = createMatcher(rules)
  const notes = placementNotes('_redirects', basePath)
  const text = rules.flatMap((rule) => {
    const lines = splatLines(rule)
    if ('reason' in lines) {
      notes.push(cannotExpress('Netlify', rule, lines.reason))
      return []
    }
    // A splat matches its own folder too, so the line for the folder goes first.
    lines.sort((a, b) => Number(a.from.endsWith('*')) - Number(b.from.endsWith('*')))
    return lines.map(({ from, to }) => {
      // Without `!` a file, such as a stub, beats the rule. That spares a page at a splat's folder.
      const parent = from.endsWith('/*') ? from.slice(0, -2) : undefined
      const sparesPage = parent !== undefined && isPage(parent) && !matcher.match(parent)
      return `${from} ${to} ${statuses[rule.status] ?? rule.status}${sparesPage ? '' : '!'}\n`
    })
  })
  return { files: { _redirects: text.join('') }, notes }
}
