import { activeRules } from '../check/active-rules.ts'
import type { Fault, RawFinding, Report, Summary } from '../check/finding.ts'
import { sortFindings, toReport } from '../check/findings.ts'
import type { Config } from '../config/schema.ts'

/** Gives faults their severities, and passes every text through `redact`. */
export function reportOf(
  faults: Fault[],
  totals: Pick<Summary, 'pages' | 'links'>,
  config: Config,
  redact: (text: string) => string,
): Report {
  const severities = new Map(activeRules(config).map(({ id, severity }) => [id, severity]))
  const findings = faults.flatMap(({ rule, at, message, target, suggestion }): RawFinding[] => {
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
