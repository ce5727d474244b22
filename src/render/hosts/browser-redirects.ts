import { escapeUTF8 } from 'entities/escape'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { regexpText } from '../../formats/redirects/source-pattern.ts'

/** `go(to)` leaves for a URL, keeping the reader's query and fragment where it has none of its own. */
const go = [
  'const go=to=>{const url=new URL(to,location.href),own=new URLSearchParams(url.search);',
  'url.search=[...location.search.slice(1).split("&").filter(pair=>!own.has([...new URLSearchParams(pair).keys()][0])),',
  'url.search.slice(1)].filter(Boolean).join("&");url.hash=url.hash||location.hash;location.replace(url.href)};',
].join('')

/** JSON that cannot end the script element it stands in. */
function scriptJson(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c')
}

/** A page that sends the reader on. The refresh is for readers with no JavaScript, and for crawlers. */
export function stubPage(destination: string): string {
  const href = escapeUTF8(destination)
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>This page has moved</title>
<link rel="canonical" href="${href}">
<script>{${go}go(${scriptJson(destination)})}</script>
<noscript><meta http-equiv="refresh" content="0; url=${href}"></noscript>
<p>This page has moved to <a href="${href}">${href}</a>.</p>
</html>
`
}

/** Applies rules from `404.html`. Failing that, it finds the page behind `/a/` or `/a/index.html`. */
export function notFoundScript(rules: RedirectRule[]): string {
  return [
    `{${go}(()=>{const path=location.pathname.replace(/(.)\\/$/,"$1"),`,
    'here=url=>url.replace(/^[^?#]*/,head=>("/"+head).replace(/[/\\\\]+/g,"/"));',
    `for(const[pattern,...parts]of ${scriptJson(rules.map(browserRule))}){`,
    'const found=RegExp(pattern,"i").exec(path);if(!found)continue;',
    'const to=parts.map(part=>part.map?found[part[0]]==null?"":part[1]+found[part[0]]:part).join("");',
    'return go(/^https?:/i.test(to)?to:here(to))}',
    'const page=here(path.replace(/\\/index\\.html$/,""));',
    'if(page!=location.pathname)fetch(page+".html",{method:"HEAD"}).then(reply=>reply.ok&&go(page),()=>{})})()}',
  ].join('')
}

/** The pattern, then the destination's parts: text, or a capture's number and its prefix. */
function browserRule(rule: RedirectRule): unknown[] {
  const { tokens, parameters, template } = parseRule(rule)
  const parts = template.map((part) =>
    typeof part === 'string'
      ? part
      : [parameters.findIndex(({ name }) => name === part.name) + 1, part.prefix],
  )
  return [regexpText(tokens), ...parts]
}
