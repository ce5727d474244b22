import type { Token } from 'path-to-regexp'
import { fillTemplate, type Values } from '../../formats/redirects/destination.ts'
import type { RedirectRule } from '../../formats/redirects/rule.ts'
import { anySegment, parametersOf } from '../../formats/redirects/source-pattern.ts'
import { noConditions } from './deploy-target.ts'
import { type Variant, variantsOf } from './variants.ts'

/** A line of a `_redirects` file, whose patterns are `:name` for a whole segment and a final `*`. */
export interface SplatLine {
  from: string
  to: string
  isDynamic: boolean
}

/** The lines that say what a rule says, or the reason why none can. */
export function splatLines(rule: RedirectRule): SplatLine[] | { reason: string } {
  if (rule.conditional) return { reason: noConditions }
  const lines = variantsOf(rule, { spellOut: true })?.map(lineOf)
  if (!lines?.every((line) => line !== undefined))
    return { reason: 'has only :name and a final * for patterns' }
  // A splat matches its own folder too, so the line for the folder goes first.
  return lines
    .flatMap((line) => sparingFolder(line, lines))
    .sort((a, b) => Number(a.from.endsWith('*')) - Number(b.from.endsWith('*')))
}

/** Where the rule leaves a splat's folder alone, one named segment comes before the splat. */
function sparingFolder(line: SplatLine, all: SplatLine[]): SplatLine[] {
  const folder = line.from.slice(0, -2)
  if (!line.from.endsWith('/*') || all.some(({ from }) => from === (folder || '/'))) return [line]
  // No other placeholder may be the start of this one's name.
  const first = [...'abcdefghijklmnopqr']
    .map((letter) => `:${letter}0`)
    .find((name) => !line.from.includes(name.slice(0, 2)))
  if (!first) return [line]
  return [
    { ...line, from: `${folder}/${first}`, to: line.to.replaceAll(':splat', first) },
    { ...line, from: `${folder}/${first}/*`, to: line.to.replaceAll(':splat', `${first}/:splat`) },
  ]
}

function lineOf({ tokens, template }: Variant): SplatLine | undefined {
  const values: Values = {}
  let from = ''
  for (const [index, token] of tokens.entries()) {
    if (typeof token === 'string') {
      if (/[:*]/.test(token) || !token.startsWith('/')) return undefined
      from += token
      continue
    }
    if (token.prefix !== '/' || token.suffix) return undefined
    const isSegment = token.pattern === anySegment && !token.modifier
    const takesRest = [anySegment, '.*', '.+'].includes(token.pattern) && index === tokens.length - 1
    if (!isSegment && !takesRest) return undefined
    const name = isSafeName(String(token.name), tokens) ? token.name : `x${index}x`
    values[token.name] = isSegment ? `:${name}` : ':splat'
    from += isSegment ? `/:${name}` : '/*'
  }
  return { from: from || '/', to: fillTemplate(template, values), isDynamic: Object.keys(values).length > 0 }
}

/** Placeholders are replaced as plain text, so `:v` would spoil `:version`, and `:s` would spoil `:splat`. */
function isSafeName(name: string, tokens: Token[]): boolean {
  const names = ['splat', ...parametersOf(tokens).map((key) => String(key.name))]
  return /^[a-z]/i.test(name) && names.filter((each) => each.startsWith(name)).length === 1
}
