import { attempt, SyntaxFailure } from '../../../formats/hcl/syntax/failure.ts'
import { parseFile } from '../../../formats/hcl/syntax/parse.ts'
import { hclLanguages, isLog, isSession, yamlLanguages } from '../languages.ts'
import { placeholderLength } from '../omissions.ts'

const markupLanguages = new Set('html xml svg jsx tsx vue svelte md mdx markdown'.split(' '))

/** Dots that touch a name are syntax: `...rest`, `list...`, `./...`, Go's `[...]int`. */
const ellipsis = /(?<![\w)\]}/.])(?:\.{3,}|\. \. \.)(?![\w$.([{]|\]\w)|(?<!\p{L})…|^[ \t]*\.\.[ \t]*$/mu
const ellipsisComment = /(?:#|\/\/|\/\*)[ \t]*(?:\.{3}|…|[[(<]?(?:snip|truncated|omitted)\b)/

/** `<TOKEN>` and `<your-token>`, but not the type in `List<UUID>` or the group in `(?<YEAR>`. */
const namedStandIn = /(?<![A-Za-z\d<?]|::)<(?:[A-Z][A-Z\d_ -]+|[A-Za-z]\w*(?:[ _-][A-Za-z\d]+)+)>/
/** `<token>` as a whole value or argument. */
const wordStandIn = /(?<=[=:"'] ?|\w )<[a-z]+>(?=["',]|[ \t]|$)/m

const heredoc = /<<[-~]?['"]?(\w+)['"]?\n[\s\S]*?\n[ \t]*\1$/gm
const stringOrComment = /"(?:[^"\\\n]|\\.)*"|(?<!\w)'(?:[^'\\\n]|\\.)*'|(?<!\S)(?:#|\/\/).*/g
const omittedString = /^["'](?:\.{3}|…)["']$/

/** Whether an example leaves something out or for the reader to fill in, so that no program could accept it. */
export function isExcerpt(source: string, language: string): boolean {
  const pieces = source.match(stringOrComment) ?? []
  const code = source.replace(stringOrComment, '""')
  if (ellipsis.test(code)) return true
  if (pieces.some((piece) => (/^["']/.test(piece) ? omittedString : ellipsisComment).test(piece))) return true
  if (markupLanguages.has(language)) return false

  const uncommented = source.replace(stringOrComment, (piece) => (/^["']/.test(piece) ? piece : ''))
  if (namedStandIn.test(uncommented) || wordStandIn.test(uncommented.replace(heredoc, ''))) return true

  const isHcl = hclLanguages.has(language)
  if (!isHcl && language !== 'json' && !yamlLanguages.has(language)) return false
  if (isSession(source) || isLog(source)) return true
  // Data has no `...rest`, so these dots start a remark.
  if (/(?:^|[{[,])[ \t]*\.{3}/m.test(code)) return true
  // In YAML, `$NAME` and `${{ name }}` are plain text.
  if (yamlLanguages.has(language)) return /(?:^|: |- )[ \t]*(?:\{\{|\{%|<%)/m.test(code)
  if (isHcl && !(attempt(() => parseFile(source)) instanceof SyntaxFailure)) return false
  const syntax = source.replace(heredoc, '""').replace(stringOrComment, '""')
  if (/\[[A-Z][A-Z_ ]+\]/.test(syntax)) return true
  return [...syntax.matchAll(/[<{[$]/g)].some(({ index }) => placeholderLength(syntax, index) > 0)
}
