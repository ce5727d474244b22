import { CutSource } from '../../../base/files/cut-source.ts'
import type { SourceFile } from '../../../base/files/sources.ts'
import type { FindingText } from '../../../base/finding.ts'
import { misspelt, nearest } from '../../../base/text/nearest.ts'
import { matchAt } from '../../../base/text/strings.ts'
import { withoutCode } from '../../../formats/markdown/spans.ts'
import type { ParseContext } from '../../../page/tree/parse-context.ts'
import { compareVersions } from './versions.ts'

const markers = /<!--\s*(BEGIN|END):\s*([^>]*?(?:>=?v?\d[^>]*?)?)\s*-->/g
const hasMarker = /<!--\s*(?:BEGIN|END):/

/** The one product in which each `only` directive keeps its content. */
const onlyIn: Record<string, string> = { TFC: 'terraform-docs-common', TFEnterprise: 'terraform-enterprise' }
const comparisons: Record<string, (order: number) => boolean> = {
  '>=': (order) => order >= 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '<': (order) => order < 0,
  '=': (order) => order === 0,
}

interface Marker {
  directive: string
  start: number
  end: number
}

/** A file without what its `<!-- BEGIN: … -->` and `<!-- END: … -->` comments keep out of this release. */
export function applyExclusions(source: SourceFile, context: ParseContext): SourceFile {
  const { edition } = context.release
  if (!edition?.product.honoursExclusions || !hasMarker.test(source.text)) return source
  const { text } = source
  const report = (
    { start, end, directive }: Marker,
    message: string,
    suggestion: string,
    meant?: FindingText['meant'],
  ): void => {
    context.findings.push({
      rule: 'exclusion-invalid',
      at: source.locate(start, end - start),
      target: directive,
      message,
      suggestion,
      meant,
    })
  }
  const cuts: Array<[number, number]> = []
  let open: Marker | undefined
  let nested = 0
  for (const { 0: whole, 1: word, 2: written = '', index } of withoutCode(text).matchAll(markers)) {
    const marker = { directive: written.replace(/\s+/g, ' '), start: index, end: index + whole.length }
    const openLine = open && source.locate(open.start).line
    if (word === 'BEGIN' && open) {
      report(
        marker,
        `this BEGIN is inside the one on line ${openLine}, and they cannot be nested`,
        `put <!-- END: ${open.directive} --> before it`,
      )
      nested++
    } else if (word === 'BEGIN') open = marker
    else if (!open)
      report(
        marker,
        'this END has no BEGIN before it',
        `add <!-- BEGIN: ${marker.directive} -->, or remove it`,
      )
    else if (nested > 0 && marker.directive !== open.directive) nested--
    else {
      if (marker.directive !== open.directive)
        report(
          marker,
          `this END differs from the BEGIN on line ${openLine}`,
          `write <!-- END: ${open.directive} -->`,
        )
      const verdict = judgeDirective(open.directive, context)
      if (typeof verdict !== 'boolean') report(open, verdict.message, verdict.suggestion ?? '', verdict.meant)
      const inside = includedMarker(text.slice(open.end, marker.start), source, context)
      if (inside)
        report(
          open,
          `this range includes ${inside}, which has a BEGIN of its own, and they cannot be nested`,
          'end the range before the include',
        )
      cuts.push(
        ...(verdict === false
          ? [wholeLines(text, open.start, marker.end)]
          : [open, marker].flatMap((each) => betweenRows(text, each))),
      )
      open = undefined
    }
  }
  if (open && nested === 0)
    report(open, 'this BEGIN has no END after it', `add <!-- END: ${open.directive} --> where the text ends`)
  return cuts.length > 0 ? new CutSource(source, cuts) : source
}

/** Whether the content is kept, or what is wrong with the directive. */
function judgeDirective(directive: string, context: ParseContext): boolean | FindingText {
  const { product, version } = context.release.edition ?? {}
  const [, prefix = directive, rest = ''] = /^([^:]*):(.*)$/.exec(directive) ?? []
  if (Object.hasOwn(onlyIn, prefix)) {
    if (/^only(?: name:.+)?$/.test(rest)) return product?.name === onlyIn[prefix]
    return {
      message: `${directive} is not a directive`,
      suggestion: `write ${prefix}:only, which name:LABEL may follow`,
    }
  }
  const prefixes = [...Object.keys(onlyIn), 'Vault']
  if (prefix !== 'Vault') {
    return {
      message: `${prefix} is not a product that a directive can name`,
      ...misspelt(prefix, nearest(prefix, prefixes), `start it with ${prefixes.join(', ')}`),
    }
  }
  const [, operator = '', bound] = /^([<>]?=?)(v\d+(?:\.\d+)?\.x)$/.exec(rest) ?? []
  const holds = comparisons[operator]
  if (!holds || bound === undefined)
    return {
      message: `${directive} is not a directive`,
      suggestion: 'write a comparison and a version, such as Vault:>=v1.21.x',
    }
  context.dependsOnVersion = true
  return product?.name !== 'vault' || holds(compareVersions(version?.name ?? '', bound))
}

/** Counts the partials in a range as used, kept or not, and gives the name of one that has markers itself. */
function includedMarker(
  range: string,
  source: SourceFile,
  { release: { includes }, sources, partials }: ParseContext,
): string | undefined {
  const names = range.includes('@include')
    ? range.split('\n').flatMap((line) => includes.match(line.trim()) ?? [])
    : []
  return names.filter((name) => {
    const file = includes.candidates(name, source.file).find((candidate) => sources.isAccessible(candidate))
    if (file !== undefined) partials.add(file)
    return file !== undefined && hasMarker.test(sources.text(file) ?? '')
  })[0]
}

/** A range that has its lines to itself takes them along, so that it leaves no blank line in a list or a table. */
function wholeLines(text: string, start: number, end: number): [number, number] {
  const lineStart = text.lastIndexOf('\n', start) + 1
  const rest = matchAt(/[ \t]*\n/y, text, end)?.[0]
  return rest && text.slice(lineStart, start).trim() === '' ? [lineStart, end + rest.length] : [start, end]
}

/** The marker's line, if a table's row follows it: as a comment it would end the table. */
function betweenRows(text: string, { start, end }: Marker): Array<[number, number]> {
  const line = wholeLines(text, start, end)
  return line[1] > end && matchAt(/(?:[ \t]*<!--.*-->[ \t]*\n)*[ \t]*\|/y, text, line[1]) ? [line] : []
}
