import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { escapeText } from 'entities/escape'
import { createOnigurumaEngine } from 'shiki/engine/oniguruma'
import { bundledLanguages } from 'shiki/langs'
import { Registry } from 'shiki/textmate'
import { States } from './states.ts'
import { classOfColour, classTheme } from './token-classes.ts'

/** Turns the lines of one block into lines of HTML. */
export type Tokenizer = (lines: string[]) => string[]

/** Some grammars take time that grows much faster than a line's length. */
const longestLine = 1000
const mostLinesKept = 20_000

/** Node has it, but its types are only among the browser's. */
declare const WebAssembly: { instantiate(code: Buffer, imports: unknown): Promise<never> }

/** Oniguruma itself, as turning a grammar's patterns into JavaScript's takes longer than matching them. */
const engine = createOnigurumaEngine({
  instantiator: (imports) =>
    WebAssembly.instantiate(readFileSync(createRequire(import.meta.url).resolve('shiki/onig.wasm')), imports),
})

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
  let states = new States()
  return (lines) => {
    if (states.lineCount > mostLinesKept) states = new States()
    let state = states.initial
    return lines.map((line) => {
      if (line.length > longestLine) return escapeText(line)
      let result = state.lines.get(line)
      if (!result) {
        const { tokens, ruleStack } = grammar.tokenizeLine2(line, state.stack)
        result = { html: lineHtml(line, tokens, classes), after: states.of(ruleStack) }
        state.lines.set(line, result)
        states.lineCount++
      }
      state = result.after
      return result.html
    })
  }
}
