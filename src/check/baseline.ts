import * as v from 'valibot'
import { writeAtomically } from '../base/atomic-write.ts'
import { codeOf, messageOf, UserError } from '../base/errors.ts'
import type { RawFinding } from '../base/finding.ts'
import { compareText } from '../base/location.ts'
import { readText } from '../base/text.ts'
import type { Site } from '../site/model/model.ts'
import { describeFindings, type EarlierState } from './known-findings.ts'

/** Users commit these files, so every later release must go on reading this version. */
const formatVersion = 1

const baselineSchema = v.object({
  version: v.literal(formatVersion),
  findings: v.array(v.object({ rule: v.string(), file: v.string(), subject: v.string(), line: v.string() })),
  pages: v.array(v.object({ route: v.string(), file: v.string() })),
})

export function writeBaseline(path: string, findings: RawFinding[], site: Site): void {
  // One sorted entry a line, so that a change to the file reads well in review.
  const list = (entries: object[]): string =>
    `[${entries
      .map((entry) => `\n    ${JSON.stringify(entry)}`)
      .sort(compareText)
      .join(',')}\n  ]`
  const known = list(describeFindings(findings, site))
  const pages = list(site.latest.pages.map(({ route, file }) => ({ route, file })))
  try {
    writeAtomically(
      path,
      `{\n  "version": ${formatVersion},\n  "findings": ${known},\n  "pages": ${pages}\n}\n`,
    )
  } catch (error) {
    throw new UserError(`${path}: the baseline cannot be written (${codeOf(error) ?? messageOf(error)})`)
  }
}

export function readBaseline(path: string): EarlierState {
  const rewrite = `write it with: plumbdoc check --write-baseline ${path}`
  let value: { version?: unknown } | null
  try {
    value = JSON.parse(readText(path))
  } catch (error) {
    throw new UserError(`${path}: this is not a readable baseline (${messageOf(error)}); ${rewrite}`)
  }
  if (typeof value?.version === 'number' && value.version > formatVersion) {
    throw new UserError(
      `${path}: this baseline has format version ${value.version}, which needs a newer plumbdoc`,
    )
  }
  const result = v.safeParse(baselineSchema, value)
  if (result.success) return { ...result.output, renames: new Map() }
  throw new UserError(
    `${path}: this is not a baseline, as "${v.getDotPath(result.issues[0]) ?? 'its content'}" is wrong or missing; ${rewrite}`,
  )
}
