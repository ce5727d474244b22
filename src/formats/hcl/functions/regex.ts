import { createRequire } from 'node:module'
import type { RE2JS } from 're2js'
import { messageOf } from '../../../base/errors.ts'
import type { Budget } from '../values/budget.ts'
import { asString } from '../values/convert.ts'
import { fail, list, mapping, tuple, unknowable, type Value } from '../values/value.ts'
import { fixed, type Library } from './definition.ts'

interface Match {
  start: number
  end: number
  /** The whole match, then each group. */
  groups: Array<string | null>
  /** Group numbers by name. */
  names: Map<string, number>
}

export const regexFunctions: Library = {
  regex: fixed([asString, asString], (pattern, text, budget) =>
    capturesOf(findAll(pattern, text, budget)[0] ?? fail('the pattern matches nothing')),
  ),
  regexall: fixed([asString, asString], (pattern, text, budget) =>
    list(findAll(pattern, text, budget).map(capturesOf)),
  ),
  regex_replace: fixed([asString, asString, asString], (text, pattern, replacement, budget) => {
    let result = ''
    let last = 0
    for (const match of findAll(pattern, text, budget)) {
      result += text.slice(last, match.start) + expand(replacement, match, budget)
      last = match.end
    }
    return result + text.slice(last)
  }),
}

/** RE2 is the dialect that HCL uses, and it never backtracks. Few sites need it, so it is loaded here. */
function compile(pattern: string): RE2JS {
  if (pattern.length > 1000) unknowable('too large to evaluate')
  const library: typeof import('re2js') = createRequire(import.meta.url)('re2js')
  try {
    return library.RE2JS.compile(pattern)
  } catch (error) {
    return fail(messageOf(error))
  }
}

function findAll(pattern: string, text: string, budget: Budget): Match[] {
  const regex = compile(pattern)
  const names = new Map(Object.entries(regex.namedGroups()).map(([name, index]) => [name, Number(index)]))
  const matcher = regex.matcher(text)
  const matches: Match[] = []
  for (;;) {
    const last = matches.at(-1)?.end
    budget.spend(regex.programSize() * (text.length - (last ?? 0) + 1))
    if (!matcher.find()) return matches
    const [start, end] = [matcher.start(), matcher.end()]
    // An empty match right after another does not count.
    if (end === last) continue
    const groups = Array.from({ length: regex.groupCount() + 1 }, (_, index) => matcher.group(index))
    matches.push({ start, end, groups, names })
  }
}

function capturesOf({ groups, names }: Match): Value {
  if (groups.length === 1) return groups[0] ?? null
  if (names.size === 0) return tuple(groups.slice(1))
  if (names.size < groups.length - 1) fail('the pattern mixes named and unnamed groups')
  return mapping([...names].map(([name, index]) => [name, groups[index] ?? null]))
}

function expand(replacement: string, { groups, names }: Match, budget: Budget): string {
  budget.spend(replacement.length)
  return replacement.replace(/\$(?:\$|\{(\w+)\}|(\w+))/g, (_, braced?: string, bare?: string) => {
    const name = braced ?? bare
    const text =
      name === undefined ? '$' : (groups[/^\d+$/.test(name) ? Number(name) : (names.get(name) ?? -1)] ?? '')
    budget.spend(text.length)
    return text
  })
}
