import type { PendingFinding } from '../base/finding.ts'
import type { Suppression } from '../page/tree/facts.ts'

/** Applies a site's `plumbdoc-ignore` comments, and remembers which of them were needed. */
export class Silencer {
  private readonly used = new Set<string>()
  private readonly byFile = new Map<string, Suppression[]>()

  constructor(suppressions: Suppression[]) {
    for (const suppression of suppressions) {
      for (const { file } of suppression.covers)
        if (!this.byFile.get(file)?.push(suppression)) this.byFile.set(file, [suppression])
    }
  }

  /** The findings that no comment covers. */
  unsilenced(findings: PendingFinding[]): PendingFinding[] {
    return findings.filter(({ rule, at }) => {
      const covering = (this.byFile.get(at.file) ?? []).filter(
        ({ rules, covers }) =>
          rules.includes(rule) &&
          covers.some(
            ({ file, firstLine, lastLine }) =>
              file === at.file && firstLine <= at.line && at.line <= lastLine,
          ),
      )
      for (const suppression of covering) this.used.add(keyOf(suppression, rule))
      return covering.length === 0
    })
  }

  readonly silenced = (suppression: Suppression, rule: string): boolean =>
    this.used.has(keyOf(suppression, rule))
}

const keyOf = ({ at }: Suppression, rule: string): string => `${at.file}:${at.line}:${at.column} ${rule}`
