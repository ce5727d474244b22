// Text from a description, made safe to stand in a page of Markdown.

const fenceLine = /^\s*(?:(?:[-*+>]|\d+\.) +)*(`{3,}(?=[^`]*$)|~{3,})(.*)/
/** Unlike other HTML, these run past a blank line to their closer. */
const rawBlocks: Array<[RegExp, string]> = [
  [/^ {0,3}<!--/gm, '-->'],
  [/^ {0,3}<\?/gm, '?>'],
  [/^ {0,3}<!(?=[A-Za-z[])/gm, ']]>'],
  ...['pre', 'script', 'style', 'textarea'].map((tag): [RegExp, string] => [
    new RegExp(String.raw`^ {0,3}<${tag}\b`, 'gim'),
    `</${tag}>`,
  ]),
]

export const oneLine = (text: string): string => text.replace(/[\s\0]+/g, ' ').trim()

/** Plain text on one line. */
export function plain(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&|~#]|^[-+=]|(?<=^\d+)[.)]/g, '\\$&')
}

export function code(text: string): string {
  const line = text.replace(/[\r\n\0]/g, ' ')
  const ticks = '`'.repeat(longestRun(line) + 1)
  const pad = /^[` ]|[` ]$|^$/.test(line) ? ' ' : ''
  return ticks + pad + line + pad + ticks
}

/** With a `tab`, it joins the code blocks next to it that have one too. */
export function fence(text: string, language: string, tab?: string): string {
  const ticks = '`'.repeat(Math.max(3, longestRun(text) + 1))
  const meta = tab === undefined ? '' : ` tab="${oneLine(tab.replace(/["`\\]/g, ''))}"`
  return `${ticks}${language.toLowerCase().replace(/[^\w+#-]/g, '') || 'text'}${meta}\n${text.replace(/\r\n?/g, '\n').trimEnd()}\n${ticks}`
}

function longestRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest, { length }) => Math.max(longest, length), 0)
}

/** A writer's Markdown, with its headings moved to start at `depth`, and with nothing left open to swallow what follows. */
export function contained(markdown: string, depth: number, rewriteLine: (line: string) => string): string {
  const lines = markdown.split(/\r\n?|\n/)
  const prose: number[] = []
  let open: { fence: string; indent: number } | undefined
  for (const [index, line] of lines.entries()) {
    const [, ticks, rest] = fenceLine.exec(line) ?? []
    if (open && ticks?.startsWith(open.fence) && rest?.trim() === '') open = undefined
    else if (!open && ticks) open = { fence: ticks, indent: line.indexOf(ticks) }
    else if (!open) prose.push(index)
  }
  const depthAt = (index: number): number => /^#{1,6}(?= )/.exec(lines[index] ?? '')?.[0].length ?? 7
  const top = prose.reduce((least, index) => Math.min(least, depthAt(index)), 7)
  for (const index of prose)
    lines[index] = rewriteLine(lines[index] as string).replace(/^#{1,6}(?= )/, ({ length }) =>
      '#'.repeat(Math.min(6, length - top + depth)),
    )
  if (open) lines.push(' '.repeat(open.indent) + open.fence)
  const outside = prose.map((index) => lines[index]).join('\n')
  for (const [opener, closer] of outside.includes('<') ? rawBlocks : []) {
    const last = [...outside.matchAll(opener)].at(-1)
    if (
      last &&
      !outside
        .slice(last.index)
        .toLowerCase()
        .includes(closer === ']]>' ? '>' : closer)
    )
      lines.push(closer)
  }
  return lines.join('\n')
}

/** The first sentence of some Markdown, as plain text. */
export function firstSentence(markdown: string): string {
  const paragraph = markdown.split(/\n\s*\n/).find((each) => /^[\p{L}*_`[]/u.test(each)) ?? ''
  const text = oneLine(paragraph.slice(0, 600).replace(/!?\[([^[\]]*)\]\([^()]*\)|<[^<>]*>|[*`]/g, '$1'))
  const sentence = /^.*?[.!?](?= [A-Z]|$)/.exec(text)?.[0] ?? text
  return sentence.length > 200 ? `${sentence.slice(0, 200).replace(/ \S*$/, '')}…` : sentence
}
