// `{{site.NAME}}`, on a site whose config has `variables`.
import { type Cut, CutSource } from '../../base/files/cut-source.ts'
import type { SourceFile } from '../../base/files/sources.ts'
import type { PendingFinding } from '../../base/finding.ts'
import { misspelt, nearest } from '../../base/text/nearest.ts'
import { findFrontMatter } from '../../formats/front-matter/block.ts'
import { literalSpans } from '../../formats/markdown/spans.ts'
import type { SiteConfig } from '../../site/config/schema.ts'

export type Variables = Map<string, string>

/** After a backslash it is text. */
const placeholder = /(\\)?\{\{ *site\.([\w.-]+) *\}\}/g

/** The site's variables, with a version's own values laid over them. Nothing where the config has none. */
export function variablesOf({ variables, versions }: SiteConfig, version = ''): Variables | undefined {
  const own = versions?.find(({ name }) => name === version)?.variables
  if (!variables && !versions?.some((each) => each.variables)) return undefined
  return new Map(Object.entries({ ...variables, ...own }).map(([name, value]) => [name, String(value)]))
}

function replacementOf([whole, backslash, name = '']: string[], variables: Variables): string | undefined {
  return backslash ? whole?.slice(1) : variables.get(name)
}

/** Fills in a short text, such as a title. A name that has no value is left as it was written. */
export function fillText(text: string, variables: Variables | undefined): string {
  return variables
    ? text.replace(placeholder, (...match) => replacementOf(match, variables) ?? match[0])
    : text
}

/** Whether a text that was filled in still holds a name, which is then undefined or escaped. */
export const holdsVariable = (text: string): boolean => text.search(placeholder) !== -1

/**
 * Fills in a file before it is parsed, and reports each name that has no value. Front matter is left to
 * `readFrontMatter`, because a value could break its YAML.
 */
export function fillSource(source: SourceFile, variables: Variables, findings: PendingFinding[]): SourceFile {
  const { text } = source
  const bodyStart = findFrontMatter(text)?.bodyStart ?? 0
  const cuts: Cut[] = []
  let comments: Array<{ start: number; end: number }> | undefined
  for (const match of text.matchAll(placeholder)) {
    const { 0: whole, 2: name = '', index } = match
    const value = replacementOf(match, variables)
    if (value !== undefined) {
      if (index >= bodyStart) cuts.push([index, index + whole.length, value])
      continue
    }
    comments ??= [...literalSpans(text)].filter(({ kind }) => kind === 'comment')
    if (comments.some(({ start, end }) => start <= index && index < end)) continue
    findings.push({
      rule: 'undefined-variable',
      at: source.locate(index + whole.indexOf('.') + 1, name.length),
      target: name,
      message: `there is no variable ${name}`,
      ...misspelt(name, nearest(name, [...variables.keys()]), 'add it to "variables" in the config'),
    })
  }
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}

/** Parses YAML that may hold variables. Its braces hide as private characters, so a value can start with one. */
export function parseFilled<Value>(
  yaml: string,
  variables: Variables,
  parse: (yaml: string) => Value,
): Value {
  const hidden = yaml.replace(placeholder, (whole) =>
    whole.replaceAll('{', '\uE000').replaceAll('}', '\uE001'),
  )
  return JSON.parse(JSON.stringify(parse(hidden)), (_key, value) =>
    typeof value === 'string'
      ? fillText(value.replaceAll('\uE000', '{').replaceAll('\uE001', '}'), variables)
      : value,
  )
}
