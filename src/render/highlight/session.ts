/** A line of a terminal transcript: output, or part of a command and the prompt before it. */
export type SessionLine = { text: string } & (
  | { kind: 'output' }
  | { kind: 'command' | 'more'; prompt: string }
)

/** `$`, `user@host:~$`, `[user@host dir]#`, `(venv) $`, `PS C:\>` and `C:\>`. */
const plainPrompt =
  /^\s*(?:\([\w.-]+\) )?(?:[$❯➜]|[\w.-]+@[\w.-]+(?::[^\s$#]*)? ?[$#%]|\[[\w.-]+@[^\]]+\] ?[$#]|(?:~|\/)[\w./-]* ?\$|PS(?: [^>]*)?>|[A-Z]:\\[^>]*>)(?: +|$)/

/** These also start comments and output, so they are prompts only in a block that starts with one. */
const doubtfulPrompts = [/^> +/, /^% +/, /^# +(?=[a-z./])/]

const heredocStart = /(?<!<)<<-?\s*\\?(['"]?)([A-Za-z_]\w*)\1/

/** The quote that is still open after a line, given the one open before it. */
function openQuote(line: string, before: string): string {
  let quote = before
  for (let index = 0; index < line.length; index++) {
    const character = line[index]
    if (character === '\\' && quote !== "'") index++
    else if (quote) quote = character === quote ? '' : quote
    else if (character === '"' || character === "'") quote = character
    else if (character === '#' && (index === 0 || line[index - 1] === ' ')) break
  }
  return quote
}

/** The index of a command's last line, following backslashes, pipes, quotes and here-documents. */
function lastLineOf(lines: string[], first: number, prompt: RegExp): number {
  let quote = ''
  let heredoc: string | undefined
  let inBody = false
  // A quote or here-document that is never closed is a slip, and must not swallow the output.
  let lastCertain: number | undefined
  for (let index = first; index < lines.length; index++) {
    const line = (lines[index] ?? '').replace(index === first ? prompt : /^> /, '')
    if (inBody) {
      if (line.trim() === heredoc) return index
      continue
    }
    if (index > first && plainPrompt.test(line)) return lastCertain ?? index - 1
    heredoc ??= heredocStart.exec(line)?.[2]
    quote = openQuote(line, quote)
    if (/(?:\\|\||&&| [`^])\s*$/.test(line)) continue
    if (!quote && !heredoc) return index
    lastCertain ??= index
    inBody = heredoc !== undefined
  }
  return lastCertain ?? lines.length - 1
}

export function readSession(lines: string[]): SessionLine[] {
  const opening = lines.find((line) => line.trim()) ?? ''
  const prompt = lines.some((line) => plainPrompt.test(line))
    ? plainPrompt
    : doubtfulPrompts.find((pattern) => pattern.test(opening))
  let last = -1
  let prompted = false
  return lines.map((line, index) => {
    if (index <= last) {
      // The shell's own `> ` is on every further line or on none; on only some, it is a redirection.
      const shown = prompted ? (/^> ?/.exec(line)?.[0] ?? '') : ''
      return { kind: 'more', prompt: shown, text: line.slice(shown.length) }
    }
    const shown = prompt?.exec(line)?.[0]
    if (!prompt || shown === undefined) return { kind: 'output', text: line }
    last = lastLineOf(lines, index, prompt)
    const further = lines.slice(index + 1, last + 1)
    const redirects = further.length === 1 && /^> *[\w./~-]*[./][\w./-]+\s*$/.test(further[0] ?? '')
    prompted = !redirects && further.every((text) => /^>(?: |$)/.test(text))
    return { kind: 'command', prompt: shown, text: line.slice(shown.length) }
  })
}
