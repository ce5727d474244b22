import { escapeUTF8 } from 'entities/escape'
import { parseRule } from '../../formats/redirects/parse-rule.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { regexpText } from '../../formats/redirects/source-pattern.ts'
import { readShellFile } from '../theme/assets.ts'

const compiled = new Map<string, string>()

/** A script of src/browser with its data, as JSON that cannot end the element it stands in. */
function scriptWith(name: string, data: unknown): string {
  const code = compiled.get(name) ?? readShellFile(`${name}.js`).trim()
  compiled.set(name, code)
  return `{const redirectData=${JSON.stringify(data).replaceAll('<', '\\u003c')};${code}}`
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
<script>${scriptWith('redirect-stub', destination)}</script>
<noscript><meta http-equiv="refresh" content="0; url=${href}"></noscript>
<p>This page has moved to <a href="${href}">${href}</a>.</p>
</html>
`
}

/** Applies rules from `404.html`. Failing that, it finds the page behind `/a/` or `/a/index.html`. */
export function notFoundScript(rules: RedirectRule[]): string {
  return scriptWith('redirect-rules', rules.map(browserRule))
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
