import { matchAt } from '../hcl/syntax/characters.ts'

/** One argument of a command, without its quotes. `start` and `end` are where it is written. */
export interface Word {
  text: string
  start: number
  end: number
}

export interface SimpleCommand {
  words: Word[]
  /** The here-document that is its standard input. */
  input: Word | undefined
}

/** Stands in a word for the output of another command. */
const substituted = '${…}'

/** White space, and a line that goes on: in a POSIX shell, cmd or PowerShell, with or without a second prompt. */
const space = /(?:[ \t\u00a0]|[\\^`][ \t]*\n(?:[ \t]*> )?)+/y
const hereDocument = /<<-?[ \t]*(["']?)(\w+)\1/y
/** `<NAME>` is a placeholder to the writer of an example, although a shell would redirect. */
const placeholder = /<[A-Za-z][^<>\n"']{0,80}>/y
const redirection = /\d?(?:>>?|<<<|<)&?[ \t]*/y
const variable = /\$(?:\{(\w+)\}|(\w+))/y
const escapes: Record<string, string> = { n: '\n', t: '\t', r: '\r' }

/** Splits the command at an offset into words as a POSIX shell would. A variable that is not given stays as written. */
export function readCommand(
  source: string,
  start: number,
  variables: ReadonlyMap<string, string> = new Map(),
): SimpleCommand {
  const words: Word[] = []
  let marker: string | undefined
  let at = start
  for (;;) {
    at += matchAt(space, source, at)?.length ?? 0
    if (/^[\n|;&)#`]?$/.test(source.charAt(at))) break
    const opening = matchAt(hereDocument, source, at)
    if (opening) {
      marker = /\w+/.exec(opening)?.[0]
      at += opening.length
      continue
    }
    const redirect = matchAt(placeholder, source, at) ? undefined : matchAt(redirection, source, at)
    const word = readWord(source, at + (redirect?.length ?? 0), variables)
    if (!redirect) words.push(word)
    at = Math.max(word.end, at + 1)
  }
  return { words, input: marker === undefined ? undefined : inputUpTo(marker, source, at) }
}

/** The variables that the lines before an offset set. */
export function variablesBefore(source: string, end: number): Map<string, string> {
  const variables = new Map<string, string>()
  for (const found of source.slice(0, end).matchAll(/^[ \t]*(?:\$ +)?(?:export +)?([A-Za-z_]\w*)=/gm))
    variables.set(found[1] as string, readWord(source, found.index + found[0].length, variables).text)
  return variables
}

/** A word that a POSIX shell reads as exactly this text. */
export function shellQuoted(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}

function readWord(source: string, start: number, variables: ReadonlyMap<string, string>): Word {
  let text = ''
  let quote = ''
  let at = start
  const take = (length: number, meaning = source.slice(at, at + length)): void => {
    text += meaning
    at += length
  }
  while (at < source.length) {
    const character = source.charAt(at)
    const next = source.charAt(at + 1)
    if (quote !== '' && character === quote.at(-1)) {
      quote = ''
      at++
    } else if (quote === "'") take(1)
    else if (character === '\\') {
      if (quote === '' && matchAt(/\\[ \t]+\n/y, source, at)) break
      take(2, unescaped(next, quote))
    } else if (quote === "$'") take(1)
    else if (character === '$' && next === '(') take(substitutionLength(source, at), substituted)
    else if (character === '$' && next === "'" && quote === '') {
      quote = "$'"
      at += 2
    } else if (character === '$') {
      const written = matchAt(variable, source, at) ?? '$'
      take(written.length, variables.get(written.replace(/\W/g, '')) ?? written)
    } else if (quote !== '') take(1)
    else if (character === '"' || character === "'") {
      quote = character
      at++
    } else if (character === '<' || character === '{') {
      const length = (matchAt(placeholder, source, at) ?? matchAt(/\{\{[^{}\n]*\}\}|\{/y, source, at))?.length
      if (!length) break
      take(length)
    } else if (endsWord(character, next, text)) break
    else take(1)
  }
  return { text, start, end: Math.min(at, source.length) }
}

/** Writers leave the `&` of a query and the brackets of an optional part unquoted. */
function endsWord(character: string, next: string, text: string): boolean {
  if (character === '&') return !/\w/.test(next)
  return character === ')' ? !text.includes('(') : /[\s|;>`]/.test(character)
}

function unescaped(character: string, quote: string): string {
  if (character === '\n') return ''
  if (quote === "$'") return escapes[character] ?? character
  return quote === '"' && !'"\\$`'.includes(character) ? `\\${character}` : character
}

function substitutionLength(source: string, start: number): number {
  let depth = 0
  for (let at = start + 1; at < source.length; at++) {
    if (source[at] === '(') depth++
    else if (source[at] === ')' && --depth === 0) return at + 1 - start
  }
  return 2
}

function inputUpTo(marker: string, source: string, commandEnd: number): Word | undefined {
  const start = source.indexOf('\n', commandEnd) + 1
  const length = start === 0 ? -1 : source.slice(start).search(new RegExp(String.raw`^\s*${marker}\b`, 'm'))
  return length === -1 ? undefined : { text: source.slice(start, start + length), start, end: start + length }
}
