import { stripVTControlCharacters } from 'node:util'

const longestMessage = 400
const longestLine = 1000

/** What a program holds against an example. */
export interface Complaint {
  /** On one line. Empty when the program said nothing. */
  text: string
  /** The place in the example that it names. */
  line?: number | undefined
  column?: number | undefined
}

/** A line of source with its number, the marks under one, a stack frame, or a runtime's heading or version. */
const ornament =
  /^(?:>? *\d+ *[|│]|[|│\s]*[\^~][\^~\s-]*$|at \S.*(?::\d+\)?|\))(?: \{)?$|Node\.js v\d|Traceback \()/
const bareLine = /\bline:? (\d+)(?:(?:,? col(?:umn)?:? |:)(\d+))?|<?stdin>?:(\d+)(?::(\d+))?/i
/** A line that belongs to some other file, such as the program's own script. */
const otherFileLine = /\w\.[a-z]\w*["']?[:,]? (?:on |at )?line \d/i

/** Reads the output of a failed run. `fileName` is what the example's file was called. */
export function readComplaint(output: string, fileName: string, example: string): Complaint {
  const text = stripVTControlCharacters(output)
    .replace(/\r\n?/g, '\n')
    .replace(/^[╷│╵] ?/gm, '')
  const source = example.split('\n').map((line) => line.trim())
  // HCL's diagnostics come in no fixed order, and a baseline needs the same one each time.
  const errors = text.split(/^(?=(?:Error|Warning): )/m).filter((part) => part.startsWith('Error: '))
  const placed = errors
    .map((part) => condense(part, fileName, source))
    .filter(({ line }) => line !== undefined)
  const [first] = placed.sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.text < b.text ? -1 : 1))
  return first ?? condense(text, fileName, source)
}

function condense(output: string, fileName: string, source: string[]): Complaint {
  const all = output
    .split('\n')
    .map((line) => line.trim().slice(0, longestLine))
    .filter(Boolean)
  const named = placePattern(fileName)
  const placeIn = (line: string, pattern: RegExp): number[] =>
    (pattern.exec(line)?.slice(1) ?? []).filter(Boolean).map(Number)
  const places = [
    ...all.map((line) => placeIn(line, named)),
    ...all.map((line) => (otherFileLine.test(line) ? [] : placeIn(line, bareLine))),
  ]
  // The end of the file is reported one line past the last.
  const found = places.findIndex(([line = 0]) => line >= 1 && line <= source.length + 1)
  const [line, column] = places[found] ?? []

  const isQuote = (text: string, index: number): boolean => {
    const [, number, quoted] = /^(\d+): ?(.*)/.exec(text) ?? []
    if (quoted !== undefined && source[Number(number) - 1]?.startsWith(quoted.trim())) return true
    return ornament.test(text) || (source.includes(text) && ornament.test(all[index + 1] ?? ''))
  }
  const said = all.map((text, index) => (isQuote(text, index) ? '' : text.replace(named, ' ').trim()))
  // In a long output, what comes before the place is seldom about it.
  const from = found > 0 && said.join(' ').length > longestMessage ? Math.max(0, (found % all.length) - 1) : 0
  const kept = said.slice(from).filter(Boolean)
  const text = asOneLine(kept.length > 0 ? kept : all)
  return line === undefined ? { text } : { text, line: Math.min(line, source.length), column }
}

/** `on example.tf line 3, in block "a":`, `File "example.py", line 3`, `example.go:3:5:` and `example.ts(3,5):`. */
function placePattern(fileName: string): RegExp {
  const name = fileName.replace(/[.+]/g, String.raw`\$&`)
  const words = String.raw`["']?[:,]? (?:on |at )?line (\d+)(?:,? col(?:umn)? (\d+))?(?:, in .*)?`
  const numbers = String.raw`:(\d+)(?:[:,](\d+)(?:-[\d,]+)?)?|\((\d+)(?:, ?(\d+))?\)`
  return new RegExp(
    String.raw`(?:\b(?:on|in|at|file) )?["']?(?<![\w./-])(?:\./)?${name}(?:${words}|${numbers}):?`,
    'i',
  )
}

function asOneLine(lines: string[]): string {
  const joined = [...new Set(lines)]
    .map((line, index, { length }) => (index === length - 1 || /[.:?!,;]$/.test(line) ? line : `${line}.`))
    .join(' ')
    .replace(/\s+/g, ' ')
    .replace(/^Error: /, '')
  return joined.length > longestMessage ? `${joined.slice(0, longestMessage).toWellFormed()}…` : joined
}
