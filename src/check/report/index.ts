import { appendFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { isInside, relativeFile } from '../../base/files/paths.ts'
import type { Report } from '../../base/finding.ts'
import { note } from '../../base/terminal.ts'
import type { Site } from '../../site/model/model.ts'
import { github, stepSummary } from './github.ts'
import { html } from './html.ts'
import { junit } from './junit.ts'
import { pretty } from './pretty.ts'
import { sarif, sarifOmission } from './sarif.ts'
import { jsonText, type ReportContext } from './text.ts'

const json = (report: Report): string => jsonText(report)

export const reporters = { pretty, json, github, sarif, junit, html } satisfies Record<
  string,
  (report: Report, context: ReportContext) => string
>

export type Format = keyof typeof reporters

export const formats = Object.keys(reporters) as Format[]

export function wantsColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb')
}

/** For a report that names the files of these sites from the folder `base`. */
export function contextOf(sites: Site[], base = sites[0]?.root ?? '.'): ReportContext {
  const workspace = process.env.GITHUB_WORKSPACE
  const top = [workspace, process.cwd()].find((folder) => folder && isInside(folder, base)) ?? base
  const prefix = relativeFile(top, base)
  const textOf = (file: string): string | undefined => {
    const path = resolve(base, file)
    const site = sites.find(({ root }) => isInside(root, path)) ?? sites[0]
    return site?.sources.glance(site.root === base ? file : relativeFile(site.root, path))
  }
  // One file can have thousands of findings, which come one after another.
  let last = { file: '', lines: [] as string[] }
  return {
    linesOf(file) {
      if (file !== last.file) last = { file, lines: textOf(file)?.split('\n') ?? [] }
      return last.lines
    },
    pathOf: (file) => posix.join(prefix, file),
  }
}

/** Writes a report to standard output. */
export function printReport(report: Report, format: Format, context: ReportContext = {}): void {
  process.stdout.write(reporters[format](report, { color: wantsColor(process.stdout), ...context }))
  const omission = format === 'sarif' ? sarifOmission(report) : undefined
  if (omission) note(omission)
  const summaryFile = process.env.GITHUB_STEP_SUMMARY
  if (format === 'github' && summaryFile) appendFileSync(summaryFile, stepSummary(report))
}
