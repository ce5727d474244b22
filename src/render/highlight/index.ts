import { escapeText } from 'entities/escape'
import { grammarName, isSession } from '../../base/text/language-names.ts'
import type { Tokenizer } from './grammar.ts'
import { isTranscript, readSession } from './session.ts'

/** A larger block stays plain. The bound is a size and not a time, so that every run gives the same bytes. */
const largestBlock = 100_000

const loading = new Map<string, Promise<void>>()
const tokenizers = new Map<string, Tokenizer>()
const plain: Tokenizer = (lines) => lines.map(escapeText)

async function load(name: string): Promise<void> {
  const tokenizer = await (await import('./grammar.ts')).loadTokenizer(name)
  if (tokenizer) tokenizers.set(name, tokenizer)
}

/** Loads the grammars for these fence languages. Unknown ones are plain text. */
export async function loadLanguages(languages: Iterable<string>): Promise<void> {
  const names = [...languages].map((language) => grammarName(language.toLowerCase()))
  for (const name of names) if (!loading.has(name)) loading.set(name, load(name))
  await Promise.all(names.map((name) => loading.get(name)))
}

/** The copy button takes the text of each `.command`, which leaves out prompts and output. */
function highlightSession(lines: string[], tokenize: Tokenizer): string[] {
  const session = readSession(lines)
  let coloured: string[] = []
  return session.map((line, index) => {
    if (line.kind === 'output') return escapeText(line.text)
    if (line.kind === 'command') {
      let end = index + 1
      while (session[end]?.kind === 'more') end++
      coloured = tokenize(session.slice(index, end).map(({ text }) => text)).reverse()
    }
    const prompt = line.prompt && `<span class="prompt">${escapeText(line.prompt)}</span>`
    return `${prompt}<span class="command">${coloured.pop()}</span>`
  })
}

/** One string of HTML for each line of the code. `language` is in lower case, and was loaded. */
export function highlightLines(code: string, language = ''): string[] {
  const lines = code.split('\n')
  if (code.length > largestBlock) return plain(lines)
  const tokenize = tokenizers.get(grammarName(language)) ?? plain
  return isSession(language) || isTranscript(lines, language)
    ? highlightSession(lines, tokenize)
    : tokenize(lines)
}
