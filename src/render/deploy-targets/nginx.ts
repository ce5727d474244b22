import { splitUrl } from '../../base/text/url.ts'
import { fillTemplate } from '../../formats/redirects/destination.ts'
import { parametersOf, regexpText } from '../../formats/redirects/source-pattern.ts'
import { cannotExpress, noConditions, type TargetInput, type TargetOutput } from './deploy-target.ts'
import { type Variant, variantsOf } from './variants.ts'

const file = 'nginx-redirects.conf'
const maxWordLength = 4000

// `$uri` is decoded, so a capture from it could put a line break in the Location header. A path with
// `//` or `\` is left unmatched, as a capture from it could name another host.
const preamble = String.raw`set $plumbdoc_path "";
if ($request_uri ~ "^(?<plumbdoc_0>(?:/[^/?\x5c]+)+|/)/?(?:[?]|$)") { set $plumbdoc_path $plumbdoc_0; }
set $plumbdoc_args "";
if ($args != "") { set $plumbdoc_args "&$args"; }
`

/** A run of `if`s, because a `map` would let exact rules jump ahead of patterns. */
export function nginx({ rules, basePath, leaveOut }: TargetInput): TargetOutput {
  const lines = rules.flatMap((rule) => {
    const written = variantsOf(rule, { spellOut: false })?.map((variant) => lineOf(variant, rule.status))
    if (!rule.conditional && written?.every((line) => line !== undefined)) return written
    leaveOut(
      rule,
      cannotExpress('nginx', rule.conditional ? noConditions : 'cannot hold a pattern of this size'),
    )
    return []
  })
  return { files: { [file]: `${usage(basePath)}\n${preamble}\n${lines.join('')}` }, notes: [] }
}

function lineOf({ tokens, template }: Variant, status: number): string | undefined {
  const parameters = parametersOf(tokens)
  const captures = Object.fromEntries(
    parameters.map(({ name }, index) => [name, `\${plumbdoc_${index + 1}}`]),
  )
  const withoutVariables = template.map((part) =>
    typeof part === 'string' ? part.replaceAll('$', '%24') : part,
  )
  const { path, query: search, fragment } = splitUrl(fillTemplate(withoutVariables, captures))
  const query = search.slice(1)
  const location = quote(
    `${path}${query ? `?${query}$plumbdoc_args` : '$is_args$args'}${fragment && `#${fragment}`}`,
  )
  const pattern = quote(withNamedGroups(regexpText(tokens)))
  if (Math.max(location.length, pattern.length) > maxWordLength) return undefined
  return `if ($plumbdoc_path ~* ${pattern}) { return ${status} ${location}; }\n`
}

/** nginx escapes a numbered capture a second time, so that `%20` becomes `%2520`, but not a named one. */
function withNamedGroups(regexp: string): string {
  let groups = 0
  return regexp.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\((?!\?)/g, (part) =>
    part === '(' ? `(?<plumbdoc_${++groups}>` : part,
  )
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}

function usage(basePath: string): string {
  const folder = `/srv/www${encodeURI(basePath)}`
  return `# The site's redirects, written by plumbdoc. Include this file in a server block.
# With the export copied to ${folder}:
#
#   server {
#     root /srv/www;
#     absolute_redirect off;
#     include ${folder}/${file};
#     error_page 404 ${encodeURI(basePath)}/404.html;
#     location / { try_files $uri $uri.html $uri/index.html =404; }
#   }
`
}
