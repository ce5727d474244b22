/** Fence languages that Shiki knows under another name, or by a near relative. */
const aliases = new Map([
  ['hcl2', 'hcl'],
  ['nomad', 'hcl'],
  ['sentinel', 'hcl'],
  ['golang', 'go'],
  ['env', 'dotenv'],
  ['patch', 'diff'],
  ['ps1', 'powershell'],
])

const sessions = new Set([
  'shell-session',
  'shellsession',
  'sh-session',
  'bash-session',
  'console',
  'terminal',
])

const displayNames = new Map([
  ['javascript', 'JavaScript'],
  ['js', 'JavaScript'],
  ['typescript', 'TypeScript'],
  ['ts', 'TypeScript'],
  ['powershell', 'PowerShell'],
  ['csharp', 'C#'],
  ['cpp', 'C++'],
  ['golang', 'Go'],
  ['hcl2', 'HCL'],
  ['yml', 'YAML'],
  ['sh', 'Shell'],
  ['plaintext', 'Text'],
  ['txt', 'Text'],
])

const acronyms = new Set('css csv hcl html http ini json jsx mdx php sql toml tsx xml yaml'.split(' '))

/** Whether the block is a transcript of prompts, commands and output. */
export const isSession = (language: string): boolean => sessions.has(language)

export const grammarName = (language: string): string =>
  isSession(language) ? 'shellscript' : (aliases.get(language) ?? language)

/** What a tab calls a language. */
export function languageName(written = 'text'): string {
  const language = written.toLowerCase()
  if (isSession(language)) return 'Shell'
  if (acronyms.has(language)) return language.toUpperCase()
  return displayNames.get(language) ?? language.replace(/^./, (first) => first.toUpperCase())
}
