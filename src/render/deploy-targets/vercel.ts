import { isAbsoluteUrl, splitUrl } from '../../base/text/url.ts'
import { createMatcher, followRedirects, type Matcher } from '../../formats/redirects/matcher.ts'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { samplePaths } from '../../formats/redirects/sample-paths.ts'
import { exactPath } from '../../formats/redirects/source-pattern.ts'
import { cannotExpress, placementNotes, type TargetInput, type TargetOutput } from './deploy-target.ts'

const maxRules = 2048

/** Vercel takes Next.js's rules, but minds case, and tidies a request's ending before any rule sees it. */
export function vercel(input: TargetInput): TargetOutput {
  const { rules, basePath, leaveOut } = input
  const matcher = createMatcher(rules)
  const sources = new Set<string>()
  const reachable = rules.flatMap((rule) => {
    const tidied = { ...rule, source: tidy(rule.source) }
    const verdict = judge(rule, tidied, matcher, input)
    if (verdict === 'clashes')
      leaveOut(
        rule,
        cannotExpress('Vercel', 'takes .html and /index off an address before it tries the rules'),
      )
    if (verdict !== 'fits' || sources.has(tidied.source)) return []
    if (!rule.conditional) sources.add(tidied.source)
    return [{ rule, entry: entryOf(tidied) }]
  })
  for (const { rule } of reachable.slice(maxRules))
    leaveOut(rule, `is past Vercel's limit of ${maxRules} rules`)
  const redirects = reachable.slice(0, maxRules).map(({ entry }) => entry)
  const config = { cleanUrls: true, trailingSlash: false, redirects }
  return {
    files: { 'vercel.json': `${JSON.stringify(config, null, 2)}\n` },
    notes: placementNotes('vercel.json', basePath),
  }
}

/** What `cleanUrls` and `trailingSlash: false` make of a path, or of a pattern for one. */
function tidy(path: string): string {
  return path.replace(/(?<!\\)\/$/, '').replace(/(?:\/index)?(?:\\?\.html)?$/, '') || '/'
}

/** Whether a rule, moved to the tidied address, takes its own requests there and nobody else's. */
function judge(
  rule: RedirectRule,
  tidied: RedirectRule,
  matcher: Matcher,
  { isPage, pagePaths }: TargetInput,
): 'fits' | 'needless' | 'clashes' {
  const own = createMatcher([{ ...rule, conditional: false }])
  const moved = createMatcher([{ ...tidied, conditional: false }])
  const samples = samplePaths(rule).texts
  const leadsBack = (path: string): boolean => {
    const location = own.match(path)?.location ?? ''
    return !isAbsoluteUrl(location) && tidy(splitUrl(location).path) === tidy(path)
  }
  // Vercel makes such a redirect by itself, and the rule would be a loop there.
  if (samples.length > 0 && samples.every(leadsBack)) return 'needless'
  if (samples.some((path) => !moved.match(tidy(path)))) return 'clashes'
  if (tidied.source === rule.source.replace(/(?<=[^\\])\/$/, '')) return 'fits'
  const endOf = (path: string): string => tidy(splitUrl(followRedirects(matcher, path).url).path)
  const isAnothers = (path: string): boolean =>
    matcher.match(tidy(path)) ? endOf(tidy(path)) !== endOf(path) : isPage(tidy(path))
  const hidesPage = exactPath(rule.source) === undefined && pagePaths.some((path) => moved.match(path))
  return hidesPage || samples.some(isAnothers) ? 'clashes' : 'fits'
}

function entryOf(rule: RedirectRule): object {
  const { source, status, conditions } = rule
  return {
    source: source.replace(/[^!-~]+/g, encodeURI),
    destination: destinationOf(rule),
    ...(status === 307 || status === 308 ? { permanent: status === 308 } : { statusCode: status }),
    ...conditions,
  }
}

/** Vercel reads a destination as a pattern, but knows no backslashes there, and refuses the whole file for one stray colon. */
function destinationOf(rule: RedirectRule): string {
  const { template } = parseRule(rule)
  // Conditions capture parameters too, which the template takes for text.
  if (rule.conditional) return rule.destination
  const plain = (text: string): string =>
    text.replace(
      /(^https?:\/\/[^/]*)|[:()*+$]/gi,
      (mark, origin?: string) => origin ?? `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
    )
  let isInQuery = false
  const parts = template.map((part) => {
    if (typeof part !== 'string') return `${part.prefix}:${part.name}${part.modifier.replace('?', '*')}`
    // A query's `+` is a space, which an escape would change.
    const [path = '', query] = isInQuery ? ['', part] : part.split(/(?=\?)(.*)/s)
    isInQuery ||= query !== undefined
    return plain(path) + (query ?? '')
  })
  return parts.join('')
}
