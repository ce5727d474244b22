import { matchAt } from '../../formats/hcl/syntax/characters.ts'
import type { Omissions } from '../../formats/hcl/syntax/cursor.ts'

const dots = String.raw`(?:\.{3,}|…|\. \. \.)`
const remark = String.raw`[A-Za-z(][^\n=:{}[\]".…]{0,120}`

/** `...`, alone or with a remark such as `... other tasks ...`, and the same in brackets. */
const ellipsis = new RegExp(
  [
    `${dots} ?${remark}${dots}`,
    String.raw`${dots} ?${remark}(?=\n|$)`,
    dots,
    String.raw`(?<=(?:^|\n)[ \t]*)\.\.(?=[ \t]*(?:\n|$))`,
    String.raw`\[ ?(?:[A-Z][A-Z_ ]{1,40})?${dots} ?\]|\( ?${dots} ?\)|<${dots}>`,
  ].join('|'),
  'y',
)

/** What a template engine replaces before the example is used: Go, Jinja, ERB and Levant. */
export const templateAction = new RegExp(
  [
    String.raw`\{\{[^\n]{1,300}?\}\}|\{%[^\n]{1,300}?%\}|<%[^\n]{1,300}?%>`,
    String.raw`\[\[(?:- | ?\/\*| ?\([a-z]\w* +["$.]| ?\.[A-Za-z_ ]| ?\$| ?(?:end|else)\b| ?(?!for )[a-z]\w* +["$.(\w])[^\n]{0,300}?\]\]`,
  ].join('|'),
)

/** `<NAME>`, `$NAME` or a template action, with any text that runs on from it, as in `<NAME>_id`. */
const placeholder = new RegExp(
  String.raw`(?:(?:${templateAction.source}|<(?![=<])(?:[^<>\n]|<[^<>\n]{1,80}>){1,300}>|\$[A-Za-z_]\w*)[\w-]*)+`,
  'y',
)

const commentMark = String.raw`(?:#+|//|/\*)[ \t]*`
const omittedComment = String.raw`${commentMark}[[(<]?(?:${dots}|(?:snip|truncated|omitted)\b)`
const ellipsisComment = new RegExp(omittedComment, 'y')
const firstLine = new RegExp(String.raw`^\s*(?:${omittedComment}|[[(<]?${dots})`)
const lastLine = new RegExp(String.raw`${omittedComment}|^\s*[[(<]?${dots}[^{}]*$|^[^#/]*${dots}\]?,?$`)

const otherwise = String.raw`(?:or|alternative(?:ly)?|instead|equivalent(?:ly)?|same as|becomes|after|(?:option|example|variant) (?:\d+|[a-z]))\b`

/** A comment that parts one way of writing something from the next, such as `# or`. */
export const alternativeComment = new RegExp(String.raw`^[ \t]*(?:#+|//)[ \t.(-]*${otherwise}.*|^#o$`, 'gim')

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

/** Turns a line that says only `or` into a comment that says so, keeping every offset: at its shortest, `#o`. */
export function withOrAsComment(source: string): string {
  return source.replace(/^[ \t]*(?:-+ ?)?or(?: ?-+|:)?[ \t]*$/gim, (line) =>
    '#or'.slice(0, line.length).padEnd(line.length),
  )
}

export function partsAlternatives(between: string): boolean {
  return between.search(alternativeComment) !== -1
}

export function ellipsisLength(source: string, offset: number): number {
  return '.…[(<'.includes(source[offset] ?? ' ') ? (matchAt(ellipsis, source, offset)?.length ?? 0) : 0
}

export function placeholderLength(source: string, offset: number): number {
  return '<{[$'.includes(source[offset] ?? ' ') ? (matchAt(placeholder, source, offset)?.length ?? 0) : 0
}

/** Whether the comment at an offset stands for something left out, as `// ...` does. */
export function isEllipsisComment(source: string, offset: number): boolean {
  return matchAt(ellipsisComment, source, offset) !== undefined
}

/** The ways in which writers leave things out of an example. */
export function omissionsIn(source: string): Omissions {
  const text = source.trimEnd()
  return {
    ellipsis: ellipsisLength,
    placeholder: placeholderLength,
    openStart: firstLine.test(text),
    openEnd: lastLine.test(text.slice(text.lastIndexOf('\n') + 1).slice(-200)),
  }
}

/** Whether a template chooses or repeats lines, so that what it produces cannot be read from it. */
export function hasTemplateLogic(source: string): boolean {
  return /(?:\{\{|\[\[|\{%|<%)-? *(?:if|else|range|with|define|for)\b/.test(source)
}
