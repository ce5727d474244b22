import { existsSync, readFileSync, statSync } from 'node:fs'
import * as v from 'valibot'
import { codeOf, messageOf, UserError } from '../base/errors.ts'
import { writeAtomically } from '../base/files/atomic-write.ts'
import { textFrom, UnreadableFile } from '../base/files/encoding.ts'
import type { RawFinding } from '../base/finding.ts'
import { compareText, LineIndex } from '../base/text/location.ts'
import { readJson } from '../formats/data/json.ts'
import { publishedPages } from '../site/model/lookup.ts'
import type { Site } from '../site/model/model.ts'
import { describeFindings, type EarlierState } from './known-findings.ts'

/** Users commit these files, so every later release must go on reading this version. */
const formatVersion = 1

const baselineSchema = v.object({
  version: v.literal(formatVersion),
  findings: v.array(v.object({ rule: v.string(), file: v.string(), subject: v.string(), line: v.string() })),
  pages: v.array(v.object({ route: v.string(), file: v.string() })),
})

/** Enough to tell a baseline from a JSON report, which has findings too. */
const outlineSchema = v.strictObject({
  version: v.literal(formatVersion),
  findings: v.array(v.unknown()),
  pages: v.optional(v.array(v.unknown())),
})

export function writeBaseline(
  path: string,
  results: Array<{ site: Site; findings: RawFinding[] }>,
  nameOf: (site: Site, file: string) => string,
): void {
  refuseOtherFile(path)
  // One sorted entry a line, so that a change to the file reads well in review.
  const list = (entries: object[]): string =>
    `[${entries
      .map((entry) => `\n    ${JSON.stringify(entry)}`)
      .sort(compareText)
      .join(',')}\n  ]`
  const known = list(
    results.flatMap(({ site, findings }) =>
      describeFindings(findings, site).map((entry) => ({
        ...entry,
        file: entry.file && nameOf(site, entry.file),
      })),
    ),
  )
  const pages = list(
    results.flatMap(({ site }) =>
      publishedPages(site).map(({ route, file }) => ({ route, file: nameOf(site, file) })),
    ),
  )
  try {
    writeAtomically(
      path,
      `{\n  "version": ${formatVersion},\n  "findings": ${known},\n  "pages": ${pages}\n}\n`,
    )
  } catch (error) {
    throw new UserError(`${path}: the baseline cannot be written (${codeOf(error) ?? messageOf(error)})`)
  }
}

/** Only a baseline is replaced, though a damaged one will do: writing it again is how a merge conflict is settled. */
function refuseOtherFile(path: string): void {
  if (!existsSync(path)) return
  let text: string | undefined
  try {
    text = textOf(path)
  } catch {
    // What is not text is no baseline.
  }
  if (text !== undefined && (text.trim() === '' || isBaseline(text))) return
  throw new UserError(
    `${path} exists and is not a baseline, so it is left alone; name another file for --write-baseline`,
  )
}

function isBaseline(text: string): boolean {
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch {
    return /^\{\s*"version": ?1,\s*"findings": ?\[\s*(?:\]|\{\s*"rule"|$)/.test(
      text.replace(/^(?:[<=>|]{7}).*\n/gm, ''),
    )
  }
  return v.is(outlineSchema, value)
}

/** Not `readText`: a baseline grows with the site, past the limit on a file that people write. */
function textOf(path: string): string {
  if (!statSync(path).isFile()) throw new Error('it is not a regular file')
  return textFrom(readFileSync(path))
}

export function readBaseline(path: string): EarlierState {
  const rewrite = `write it with: plumbdoc check --write-baseline ${path}`
  let text: string
  try {
    text = textOf(path)
  } catch (error) {
    const line = error instanceof UnreadableFile ? `:${error.line}` : ''
    throw new UserError(
      `${path}${line}: this is not a readable baseline (${codeOf(error) ?? messageOf(error)}); ${rewrite}`,
    )
  }
  const place = (offset = 0): string => `${path}:${new LineIndex(text).position(offset).line}`
  const { value, findings, spanOf } = readJson(text)
  const [damage] = findings
  if (damage) {
    const conflict = /^<{7}/m.exec(text)
    const cause = conflict ? 'it holds an unresolved merge conflict' : damage.message
    throw new UserError(
      `${place(conflict?.index ?? damage.offset)}: this is not a readable baseline (${cause}); ${rewrite}`,
    )
  }
  refuseNewer(value, path)
  const result = v.safeParse(baselineSchema, value)
  if (result.success) return { ...result.output, renames: new Map() }
  const [issue] = result.issues
  const keys = issue.path?.map(({ key }) => key as string | number) ?? []
  const span = spanOf(keys) ?? spanOf(keys.slice(0, -1))
  throw new UserError(
    `${place(span?.start)}: this is not a baseline, as "${v.getDotPath(issue) ?? 'its content'}" is wrong or missing; ${rewrite}`,
  )
}

function refuseNewer(value: unknown, path: string): void {
  const version = (value as { version?: unknown } | null)?.version
  if (typeof version !== 'number' || version <= formatVersion) return
  throw new UserError(`${path}: this baseline has format version ${version}, which needs a newer plumbdoc`)
}
