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

/** Writers often put a transcript in a block of one of these languages. */
const shellOrPlain = /^(?:|shell|shellscript|bash|sh|zsh|fish|powershell|text|txt|plaintext|plain|none)$/

/** Whether a block that does not call itself a session has a command after a prompt. */
export function isTranscript(lines: string[], language: string): boolean {
  if (!shellOrPlain.test(language)) return false
  for (const line of lines) {
    // Not a price, such as `$ 5`.
    if (plainPrompt.test(line) && /^[A-Za-z_./~("'$]/.test(line.replace(plainPrompt, ''))) return true
    // What a script's here-document holds is no prompt.
    if (heredocStart.test(line)) return false
  }
  return false
}

const closers = new Map(
  Object.entries({ '(': ')', '{': '}', if: 'fi', case: 'esac', for: 'done', while: 'done', until: 'done' }),
)
/** An escape, a comment, a quote, a bracket, or a keyword where a command starts. */
const shellToken =
  /\\.|(?<!\S)#|["'(){}]|(?<=(?:^|[;|&(]|\b(?:do|then|else) )\s{0,40})(?:if|fi|case|esac|for|while|until|done)(?![^\s;)|&])/g

/** Updates the stack of what a command has yet to close: quotes, brackets and keywords such as `done`. */
function trackOpen(line: string, open: string[]): void {
  for (const [token] of line.matchAll(shellToken)) {
    const awaited = open.at(-1)
    // A backslash escapes nothing between single quotes.
    if (token === awaited || (awaited === "'" && token === "\\'")) open.pop()
    else if (awaited === '"' || awaited === "'") continue
    else if (token === '#') return
    else if (token === '"' || token === "'") open.push(token)
    else if (closers.has(token)) open.push(closers.get(token) as string)
  }
}

/** The index of a command's last line, following backslashes, pipes, here-documents and all that it opens. */
function lastLineOf(lines: string[], first: number, prompt: RegExp): number {
  const open: string[] = []
  let heredoc: string | undefined
  let inBody = false
  // What is never closed is a slip, and must not swallow the output.
  let lastCertain: number | undefined
  for (let index = first; index < lines.length; index++) {
    const line = (lines[index] ?? '').replace(index === first ? prompt : /^> /, '')
    if (inBody) {
      if (line.trim() !== heredoc) continue
      if (open.at(-1) !== ')') return index
      ;[inBody, heredoc, lastCertain] = [false, undefined, index]
      continue
    }
    if (index > first && plainPrompt.test(line)) return lastCertain ?? index - 1
    heredoc ??= heredocStart.exec(line)?.[2]
    trackOpen(line, open)
    if (/(?:\\|\||&&| [`^])\s*$/.test(line)) continue
    if (open.length === 0 && !heredoc) return index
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
