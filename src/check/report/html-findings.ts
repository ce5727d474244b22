import type { Finding } from '../../base/finding.ts'
import { type ClippedLine, clipLine } from './code-frame.ts'
import { type Markup, markup } from './markup.ts'
import type { ReportContext } from './text.ts'

/** One file's findings. The browser lays out only the sections in view, and guesses the others' height from `--findings`. */
export function fileSection(file: string, findings: Finding[], context: ReportContext): Markup {
  const lines = context.linesOf?.(file) ?? []
  const href = findings[0] && context.page?.hrefOfFinding?.(findings[0])
  return markup`<section class="file" data-file="${file}" style="--findings:${findings.length}">
<h2>${href === undefined ? file : markup`<a href="${href}">${file}</a>`}</h2>
${findings.map((finding) => findingBlock(finding, lines, context))}</section>
`
}

function findingBlock(finding: Finding, lines: readonly string[], { page }: ReportContext): Markup {
  const { severity, rule, message, file, line, column, suggestion, fixable, cause } = finding
  const folder = file.replace(/[^/]*\/?$/, '')
  const place = markup`<span data-folder="${folder}"></span>${file.slice(folder.length)}:${line}:${column}`
  const shown = page?.hrefOfFinding?.(finding)
  const href = page?.editorHref?.(finding)
  return markup`<div class="finding ${severity}" data-rule="${rule}" data-severity="${severity}"${cause !== undefined && markup` data-cause="${cause}"`}>
<p class="about"><span class="dot">${severity}</span> <code>${rule}</code> ${
    href === undefined
      ? markup`<span class="place">${place}</span>`
      : markup`<a class="place" href="${href}">${place}</a>`
  }${shown !== undefined && markup` <a href="${shown}">Show in the page</a>`}</p>
<p class="message">${message}</p>${frame(finding, lines)}${
    suggestion !== undefined &&
    markup`<p class="help"><b>help:</b> ${suggestion}${fixable && markup` <i>(<code>--fix</code> does this)</i>`}</p>`
  }</div>
`
}

/** The finding's line between its neighbours. */
function frame(finding: Finding, lines: readonly string[]): Markup | undefined {
  const { line } = finding
  if (!lines[line - 1]?.trim()) return undefined
  const rows = [line - 1, line, line + 1].map((number) => {
    const text = lines[number - 1] ?? ''
    if (number === line)
      return markup`<span class="at" data-line="${number}">${marked(clipLine(text, finding))}\n</span>`
    const { before, marked: first, after } = clipLine(text, { column: 1 })
    return text.trim() !== '' && markup`<span data-line="${number}">${before}${first}${after}\n</span>`
  })
  return markup`<pre>${rows}</pre>`
}

function marked(line: ClippedLine): Markup {
  return markup`${line.before}<mark>${line.marked}</mark>${line.after}`
}
