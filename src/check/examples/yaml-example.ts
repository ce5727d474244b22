import { EVENT_ID, type Event, getScalarValue, parseEvents, YAMLException } from 'js-yaml'
import { limits } from '../../base/limits.ts'
import { indentationAt, lookalikeAt } from '../../formats/hcl/syntax/characters.ts'
import { excerpt, type SpanFinding } from '../../formats/hcl/syntax/failure.ts'
import { afterChange } from './diffs.ts'
import { templateFinding } from './hcl-template.ts'
import { isSession } from './languages.ts'
import {
  alternativeComment,
  blank,
  ellipsisLength,
  omissionsIn,
  partsAlternatives,
  templateAction,
  withOrAsComment,
} from './omissions.ts'
import { explainYamlError } from './yaml-messages.ts'

const standIn = new RegExp(
  String.raw`${templateAction.source}|[$%]\{[^\n}]{0,300}\}|<[^<>"'\n]+>|\{[\w-]+\}`,
  'g',
)
/** An action that decides what its line is: one that chooses or repeats text before a key, or one next to a quoted value. */
const shapingAction =
  /^(?:- )?(?:\{\{|\{%|<%)-? *(?:if|else|end\w*|range|with|for)\b|(?:"[^"]*"|'[^']*') *(?:\{\{|\{%|<%)[^"']*$/
/** A blank line and a comment, both at the margin, start another example in the same block. */
const captioned = /\n[ \t]*\n#.*\n/
/** Two ellipses around any remark, a rule between two examples, an optional key in brackets, or the ends of a here-document. */
const notation =
  /^(?:\.{3}|…).*(?:\.{3}|…)$|^[-=]{4,}$|^\[ ?[\w-]+:.*\]$|^(?:cat|kubectl|tee|sudo) .*<<|^EOF$/
/** The border of a table that a program printed. */
const tableBorder = /^[+├╭┌][-─]{3}/m
const mostRestarts = 50

/** The first mistake in a YAML example, which may be several documents, an excerpt or a template. */
export function yamlFinding(source: string): SpanFinding | undefined {
  if (isSession(source) || tableBorder.test(source)) return undefined
  const text = withOrAsComment(source)
  const finding = findingInAlternatives(text)
  if (!finding) return undefined
  if (/^\s*\$\{\w+\(/.test(source)) return templateFinding(source)
  const findings = diffReadings(text).map(findingInAlternatives)
  if (findings.includes(undefined)) return undefined
  return findings.reduce((a, b) => (a && b && b.start > a.start ? b : a), findings[0] ?? finding)
}

/** What an example may leave, if it is a diff. A `-` starts a list item too, so it is no proof by itself. */
function diffReadings(source: string): string[] {
  const adds = /^\+/m.test(source)
  const hasMargin = !/^[^\s+@-]/m.test(source)
  if (hasMargin && (adds || /^ +\S.*\n-/s.test(source)) && /^ +\S/m.test(source)) return [afterChange(source)]
  if (!adds) return []
  return [0, 1, 2].flatMap((shift) =>
    [false, true].map((keepsDashes) => afterChange(source, { shift, keepsDashes })),
  )
}

/** Alternatives need not fit together: one may be a list, and the next a mapping. */
function findingInAlternatives(source: string): SpanFinding | undefined {
  const whole = findingInOne(source)
  if (!whole) return undefined
  const starts = [...source.matchAll(alternativeComment)].map(({ index }) => index)
  const last = starts.findLast((start) => start < whole.start)
  if (last === undefined || starts.length > mostRestarts || /\s/.test(source[last] ?? '')) return whole
  const rest = blank(source.slice(0, last)) + source.slice(last).replace(/.*/, blank)
  return findingInOne(source.slice(0, last)) ?? findingInAlternatives(rest)
}

function findingInOne(source: string): SpanFinding | undefined {
  const { text, gaps } = mask(source)
  const events = parse(source)
  if (!(events instanceof YAMLException)) return misusedName(source, events, gaps.length > 0)

  let rest = text
  for (let restarts = 0; restarts < mostRestarts; restarts++) {
    const error = parse(rest)
    if (!(error instanceof YAMLException)) break
    const at = Math.min(error.mark?.position ?? 0, source.length)
    if (at >= text.trimEnd().length && omissionsIn(source).openEnd) break
    const lineStart = at === 0 ? 0 : rest.lastIndexOf('\n', at - 1) + 1
    if (!resumesAfterGap(rest, lineStart, gaps)) return explainYamlError(source, rest, error.reason, at)
    rest = blank(rest.slice(0, lineStart)) + rest.slice(lineStart)
  }
  return undefined
}

function parse(text: string): Event[] | YAMLException {
  try {
    return parseEvents(text, { maxDepth: limits.nestingDepth })
  } catch (error) {
    if (error instanceof YAMLException) return error
    throw error
  }
}

/** Blanks the lines that stand for others, and makes stand-ins plain words. Every offset is kept. */
function mask(source: string): { text: string; gaps: number[] } {
  const gaps: number[] = []
  const text = source.replace(/^.+$/gm, (line: string, offset: number) => {
    const code = line.trim()
    const isGap =
      code !== '' &&
      (ellipsisLength(code, 0) >= code.replace(/ +#.*/, '').length ||
        notation.test(code) ||
        !code.replace(standIn, '').trim() ||
        shapingAction.test(code))
    if (isGap || /^#+ *(?:\.{3}|…)/.test(code)) gaps.push(offset)
    return isGap ? blank(line) : line.replace(standIn, (found) => 'x'.repeat(found.length))
  })
  return { text, gaps }
}

/** After a gap the indentation may start anywhere, and may later come out to keys that were left out. */
function resumesAfterGap(text: string, lineStart: number, gaps: number[]): boolean {
  const first = text.search(/^ *[^\s#]/m)
  const gap = gaps.findLast((offset) => offset < lineStart)
  if (gap === undefined || first >= lineStart || text[lineStart] === '\t') return false
  const next = gap + text.slice(gap).search(/^ *[^\s#]/m)
  if (next < lineStart) return indentationAt(text, lineStart) < indentationAt(text, first)
  const before = text.slice(0, gap).trimEnd().length
  return indentationAt(text, lineStart) !== indentationAt(text, before) || /^ *- /.test(text.slice(lineStart))
}

/** What the grammar lets through but no writer means: a key set twice or indented with a no-break space, or a wildcard as an alias. */
function misusedName(source: string, events: Event[], hasGaps: boolean): SpanFinding | undefined {
  const open: Array<{ keys: Map<string, number> | undefined; nodes: number }> = []
  for (const event of events) {
    if (event.type === EVENT_ID.POP) {
      open.pop()
      continue
    }
    const parent = open.at(-1)
    const keys = parent && parent.nodes++ % 2 === 0 ? parent.keys : undefined
    if (event.type === EVENT_ID.ALIAS) {
      const [start, end] = [event.anchorStart - 1, event.anchorEnd]
      const name = source.slice(event.anchorStart, end)
      // A row of stars hides a secret.
      if (/^\w|^\*{2,}$/.test(name) || source.includes(`&${name}`)) continue
      return {
        start,
        end,
        message: `YAML reads *${excerpt(name)} as an alias`,
        suggestion: 'put it in quotes',
      }
    }
    if (event.type !== EVENT_ID.SCALAR) {
      open.push({ keys: event.type === EVENT_ID.MAPPING ? new Map() : undefined, nodes: 0 })
    } else if (keys && source[event.valueStart] === '\u00a0') {
      return lookalikeAt(source, event.valueStart, 'YAML')
    } else if (keys && !hasGaps) {
      const key = getScalarValue(source, event)
      // After a blank line, the example's very first key starts another version of it. Two manifests do need a `---`.
      const isFirst =
        open.length <= 2 && keys.keys().next().value === key && !/^(?:apiVersion|kind)$/.test(key)
      if (isFirst && /\n[ \t]*\n *$/.test(source.slice(0, event.valueStart))) keys.clear()
      const earlier = keys.get(key)
      if (
        earlier !== undefined &&
        /^\w/.test(key) &&
        !partsAlternatives(source.slice(earlier, event.valueStart)) &&
        !captioned.test(source.slice(earlier, event.valueStart))
      ) {
        const suggestion = 'keep one, or put --- between alternatives'
        return {
          start: event.valueStart,
          end: event.valueEnd,
          message: `the key ${excerpt(key)} is set twice`,
          suggestion,
          isWarning: mayBeMeant(source, earlier, event.valueStart, keys) || undefined,
        }
      }
      keys.set(key, event.valueStart)
    }
  }
  return undefined
}

/** Writers repeat a key on purpose to start a second example, or to list three or more of its values. */
function mayBeMeant(source: string, earlier: number, again: number, keys: Map<string, number>): boolean {
  const between = source.slice(earlier, again)
  const startsOver = keys.values().next().value === earlier && between.split('\n').length > 2
  const [key, next] = [between.split(':', 1)[0], source.slice(again).split('\n')[1]]
  return startsOver || /\n\s*\n/.test(between) || next?.trimStart().startsWith(`${key}:`) === true
}
