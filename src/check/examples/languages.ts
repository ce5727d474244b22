export const hclLanguages = new Set(['hcl', 'hcl2', 'terraform', 'tf', 'tfvars', 'nomad', 'packer'])

export const yamlLanguages = new Set(['yaml', 'yml'])

const sessionLanguages = ['', 'shell-session', 'console', 'shell', 'sh', 'bash', 'text', 'plaintext', 'txt']

/** The fences that an HCL console session is found in. Others have prompts of their own language. */
export const transcriptLanguages = new Set([...hclLanguages, ...sessionLanguages])

/** The fences that a shell command is found in. */
export const shellLanguages = new Set([
  ...sessionLanguages,
  ...['curl', 'zsh', 'shellscript', 'shellsession', 'sh-session', 'terminal', 'powershell', 'http'],
])

/** A command and its output, or an HTTP response, which writers label with the language of the output. */
export function isSession(source: string): boolean {
  return /^(?:[ \t]*(?:#.*)?\n)*[ \t]*(?:[$>]|HTTP\/\d(?:\.\d)?) /.test(source)
}

/** Lines of a log, which writers label with the language of the data in them. */
export function isLog(source: string): boolean {
  return /^\s*(?:\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d|\[(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR)\] |[A-Z][a-z]+(?: \w+)+(?:\t| {2,})\{")/.test(
    source,
  )
}
