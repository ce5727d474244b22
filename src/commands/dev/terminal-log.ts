import type { RawFinding } from '../../base/finding.ts'
import { toReport } from '../../base/finding.ts'
import { note, printable } from '../../base/terminal.ts'
import { describeFindings, type KnownFinding, unmatched } from '../../check/known-findings.ts'
import { contextOf, wantsColor } from '../../check/report/index.ts'
import { prettyFinding } from '../../check/report/pretty.ts'
import { summaryLine } from '../../check/report/text.ts'
import type { Inspection } from '../../check/rule-run.ts'
import type { Site } from '../../site/model/model.ts'

const mostShown = 20

/** Prints what each save broke or fixed, anywhere in the site. */
export class TerminalLog {
  private before: { findings: RawFinding[]; described: KnownFinding[]; releases: Set<string> } | undefined

  constructor(private readonly findingsUrl: string) {}

  /** Whether the site has gained a version since its findings were last taken. */
  lacksReleaseOf({ releases, monorepo }: Site): boolean {
    return monorepo !== undefined && releases.some(({ id }) => this.before?.releases.has(id) === false)
  }

  update(site: Site, { findings, totals }: Inspection): void {
    const { before } = this
    const described = describeFindings(findings, site)
    const hasGrown = this.lacksReleaseOf(site)
    const isComparable = ({ file }: RawFinding): boolean =>
      !hasGrown || before?.releases.has(site.monorepo?.releaseHolding(file) ?? '') === true
    this.before = { findings, described, releases: new Set(site.releases.map(({ id }) => id)) }
    const broke = before ? unmatched(findings, described, before.described).filter(isComparable) : []
    const fixed = before ? unmatched(before.findings, before.described, described).filter(isComparable) : []
    if (before && broke.length + fixed.length === 0) return

    const context = { ...contextOf([site]), color: wantsColor(process.stdout) }
    const list = (lines: string[]): string[] =>
      lines.length > mostShown
        ? [...lines.slice(0, mostShown), `… and ${lines.length - mostShown} more`]
        : lines
    const lines = [
      ...list(broke.map((finding) => `broke: ${prettyFinding(finding, context)}`)),
      ...list(
        fixed.map(({ rule, message, file, line }) =>
          printable(`fixed: ${rule}  ${message} (${file}:${line})`),
        ),
      ),
    ]
    for (const line of lines) process.stdout.write(`${line}\n`)
    note(
      `${summaryLine(toReport(findings, totals).summary)}${findings.length > 0 ? ` See ${this.findingsUrl}` : ''}`,
    )
  }
}
