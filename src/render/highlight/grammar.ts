import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { escapeText } from 'entities/escape'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { bundledLanguages } from 'shiki/langs'
import { INITIAL, Registry, type StateStack } from 'shiki/textmate'
import { classOfColour, classTheme } from './token-classes.ts'

/** Turns the lines of one block into lines of HTML. */
export type Tokenizer = (lines: string[]) => string[]

/** Some grammars take time that grows much faster than a line's length. */
const longestLine = 1000
const mostLinesKept = 20_000

/** Oniguruma itself, as turning a grammar's patterns into JavaScript's takes longer than matching them. */
const engine = createOnigurumaEngine(readFileSync(createRequire(import.meta.url).resolve('shiki/onig.wasm')))

/** Where vscode-textmate keeps the colour in a token's bits. */
const colourOf = (metadata: number): number => (metadata >>> 15) & 0x1ff

function lineHtml(line: string, tokens: Uint32Array, classes: string[]): string {
  let html = ''
  let start = 0
  for (let index = 0; index < tokens.length; index += 2) {
    const name = classes[colourOf(tokens[index + 1] ?? 0)]
    const next = tokens[index + 3]
    if (next !== undefined && classes[colourOf(next)] === name) continue
    const end = tokens[index + 2] ?? line.length
    const text = escapeText(line.slice(start, end))
    html += name && text.trim() ? `<span class="${name}">${text}</span>` : text
    start = end
  }
  return html
}

/** Each language has a registry of its own: in a shared one, Markdown would colour whatever else was loaded. */
export async function loadTokenizer(name: string): Promise<Tokenizer | undefined> {
  if (!Object.hasOwn(bundledLanguages, name)) return undefined
  const grammars = (await bundledLanguages[name as keyof typeof bundledLanguages]()).default
  const own =
    grammars.findLast((entry) => entry.name === name || entry.aliases?.includes(name)) ?? grammars.at(-1)
  const { createScanner, createString } = await engine
  const registry = new Registry({
    onigLib: { createOnigScanner: createScanner, createOnigString: createString },
    theme: classTheme,
    loadGrammar: (scope) => grammars.find(({ scopeName }) => scopeName === scope),
    getInjections: (scope) =>
      grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  })
  const grammar = own && registry.loadGrammar(own.scopeName)
  if (!grammar) return undefined
  const classes = registry.getColorMap().map(classOfColour)
  // Examples repeat their lines. A state is never changed, so a line met in the same one has the same result.
  const known = new Map<StateStack, Map<string, { html: string; after: StateStack }>>()
  let knownLines = 0
  return (lines) => {
    if (knownLines > mostLinesKept) {
      known.clear()
      knownLines = 0
    }
    let state: StateStack = INITIAL
    return lines.map((line) => {
      if (line.length > longestLine) return escapeText(line)
      const results = known.get(state) ?? new Map()
      let result = results.get(line)
      if (!result) {
        const { tokens, ruleStack } = grammar.tokenizeLine2(line, state)
        result = { html: lineHtml(line, tokens, classes), after: ruleStack }
        known.set(state, results.set(line, result))
        knownLines++
      }
      state = result.after
      return result.html
    })
  }
}
