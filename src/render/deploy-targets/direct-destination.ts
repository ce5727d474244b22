import { joinUrl, splitUrl } from '../../base/text/url.ts'
import { fillTemplate, slotsOf } from '../../formats/redirects/destination.ts'
import type { Matcher } from '../../formats/redirects/matcher.ts'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { standIn } from '../../formats/redirects/source-pattern.ts'
import { outPathOf, type StubInput } from './stubs.ts'

const folderEnding = /(?<=.)\/(?:index\.html)?$/

/** `serve` finds `a.html` at `/a/` and `/a/index.html` too. A host may not, so its rule leads to `/a`. */
export function withDirectDestination(
  rule: RedirectRule,
  matcher: Matcher,
  { basePath, taken }: Pick<StubInput, 'basePath' | 'taken'>,
): RedirectRule {
  const { template } = parseRule(rule)
  const slots = slotsOf(template)
  const { path } = splitUrl(
    fillTemplate(template, Object.fromEntries(slots.map(({ name }) => [name, standIn]))),
  )
  const short = path.replace(folderEnding, '')
  const outPath = short === path ? undefined : outPathOf(short, basePath)
  if (!outPath || matcher.match(short)?.rule !== matcher.match(path)?.rule) return rule
  if (slots.length === 0 && (taken(`${outPath}/index.html`) || !taken(`${outPath}.html`))) return rule
  const written = splitUrl(rule.destination)
  return { ...rule, destination: joinUrl({ ...written, path: written.path.replace(folderEnding, '') }) }
}
