import type { PendingFinding, RawFinding, Report, Summary } from '../../base/finding.ts'
import { sortFindings, toReport } from '../../base/finding.ts'
import type { SiteConfig } from '../../site/config/schema.ts'
import { activeRules } from '../active-rules.ts'

/** Gives findings their severities, and passes every text through `redact`. */
export function reportOf(
  pending: PendingFinding[],
  totals: Pick<Summary, 'pages' | 'links'>,
  config: SiteConfig,
  redact: (text: string) => string,
): Report {
  const severities = new Map(activeRules(config).map(({ id, severity }) => [id, severity]))
  const findings = pending.flatMap(({ rule, at, message, target, suggestion }): RawFinding[] => {
    const severity = severities.get(rule)
    const texts = {
      message: redact(message),
      target: target && redact(target),
      suggestion: suggestion && redact(suggestion),
    }
    return severity ? [{ rule, severity, ...at, file: redact(at.file), ...texts }] : []
  })
  return toReport(sortFindings(findings), totals)
}
