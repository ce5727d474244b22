import { splitUrl } from '../../base/text/url.ts'
import { createMatcher } from '../../formats/redirects/matcher.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { cannotExpress, placementNotes, type TargetInput, type TargetOutput } from './deploy-target.ts'
import { type SplatLine, splatLines } from './splat-lines.ts'

const maxStatic = 2000
const maxDynamic = 100
const maxLineLength = 1000

interface Line extends SplatLine {
  rule: RedirectRule
}

/**
 * Every line after the first dynamic one counts against the small dynamic limit, so static lines go first.
 * That keeps the meaning, because a static line is only written where its rule is the first to match.
 */
export function cloudflare({ rules, basePath, leaveOut }: TargetInput): TargetOutput {
  const matcher = createMatcher(rules)
  const notes = placementNotes('_redirects and a copy of 404.html', basePath)
  const byPath = new Map<string, Line>()
  for (const rule of rules) {
    const lines = linesOf(rule)
    if ('reason' in lines) leaveOut(rule, cannotExpress('Cloudflare Pages', lines.reason))
    else {
      const live = lines.filter(({ from, isDynamic }) => isDynamic || matcher.match(from)?.rule === rule)
      for (const line of live) if (!byPath.has(line.from)) byPath.set(line.from, line)
    }
  }
  const withinLimit = (isDynamic: boolean, limit: number): Line[] => {
    const lines = [...byPath.values()].filter((line) => line.isDynamic === isDynamic)
    const kind = `${limit} ${isDynamic ? 'dynamic' : 'static'} rules`
    for (const rule of new Set(lines.slice(limit).map((line) => line.rule))) {
      leaveOut(rule, `is past Cloudflare Pages' limit of ${kind}`)
    }
    return withSlashedTwins(lines.slice(0, limit), limit)
  }
  const lines = [...withinLimit(false, maxStatic), ...withinLimit(true, maxDynamic)]
  return { files: { _redirects: lines.map(format).join('') }, notes }
}

function linesOf(rule: RedirectRule): Line[] | { reason: string } {
  const plain = splatLines(rule)
  if ('reason' in plain) return plain
  if (/^http:/i.test(rule.destination)) return { reason: 'redirects only to paths and https:// URLs' }
  // Cloudflare takes these endings off by itself, and discards some lines that lead to them as loops.
  const lines = plain.map(({ from, to, isDynamic }) => ({
    from,
    to: to.startsWith('/')
      ? to.replace(/^([^?#]*)\/index(?:\.html)?(?=[?#]|$)/, '$1').replace(/^(?!\/)/, '/')
      : to.replace(/^https/i, 'https'),
    isDynamic,
    rule,
  }))
  if (lines.some(({ from, to }) => from === splitUrl(to).path.replace(/\.html$/, '')))
    return { reason: 'would send the destination back to the source' }
  const fits = lines.every((line) => format(line).length <= maxLineLength)
  return fits ? lines : { reason: `allows ${maxLineLength} characters a line` }
}

/** Cloudflare tells `/a` from `/a/`. The second spelling gets only the room that no rule needs. */
function withSlashedTwins(lines: Line[], limit: number): Line[] {
  let room = limit - lines.length
  return lines.flatMap((line) =>
    /(?:[/*]|\.html)$/.test(line.from) || room-- <= 0 ? [line] : [line, { ...line, from: `${line.from}/` }],
  )
}

function format({ from, to, rule }: Line): string {
  return `${from} ${to} ${rule.status}\n`
}
