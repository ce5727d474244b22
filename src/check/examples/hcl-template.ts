import type { Dialect } from '../../formats/hcl/syntax/cursor.ts'
import { attempt, type SpanFinding, SyntaxFailure } from '../../formats/hcl/syntax/failure.ts'
import { parseTemplateFile } from '../../formats/hcl/syntax/parse.ts'
import { blank } from './omissions.ts'

const directive = /%\{~? *(?:if|for|else|endif|endfor)\b/

/** Whether an example is a template file, given the line, less its strings, at which it stopped being HCL. */
export function isTemplateFile(source: string, stoppedAt: string): boolean {
  return (
    /^\s*[$%]\{/.test(source) ||
    directive.test(stoppedAt) ||
    (stoppedAt.includes('${') && new RegExp(`^ *${directive.source}`, 'm').test(source))
  )
}

/** A mistake in a template's own directives and interpolations. */
export function templateFinding(source: string, dialect: Dialect = {}): SpanFinding | undefined {
  const result = attempt(() => parseTemplateFile(source, dialect))
  return result instanceof SyntaxFailure ? result : undefined
}

/** What a template writes on one pass, with a word for each interpolation. Every offset is kept. */
export function templateOutput(source: string): string {
  const text = source.replace(/%\{~? *else\b[^%]*(?=%\{~? *endif)/g, blank)
  let output = ''
  let depth = 0
  let filler = ' '
  for (const [token] of text.matchAll(/\$\$\{|%%\{|[$%]\{|./gs)) {
    if (depth === 0 && (token === '${' || token === '%{')) filler = token === '${' ? 'x' : ' '
    else if (depth === 0) {
      output += token
      continue
    }
    depth += token.endsWith('{') ? 1 : token === '}' ? -1 : 0
    output += filler.repeat(token.length)
  }
  return output
}

/** A template may write any language, and what it writes is checked only when it is clearly meant as HCL. */
export function looksLikeHcl(output: string): boolean {
  return (
    /^ *[\w-]+(?: +"[^"\n]*")* *\{ *$/m.test(output) &&
    /^ *[\w"-]+ *= /m.test(output) &&
    !/; *$/m.test(output)
  )
}
