import type { Suppression } from '../markdown/facts.ts'
import { didYouMean, nearest } from '../source/nearest.ts'
import type { Fault } from './finding.ts'

/**
 * Drops the faults that a comment covers, and adds one for each comment that covers none.
 * A comment for a rule that did not run is left in peace.
 */
export function applySuppressions(
  faults: Fault[],
  suppressions: Suppression[],
  ranIds: Set<string>,
  knownIds: string[],
): Fault[] {
  const used = new Set<string>()
  const keyOf = ({ at }: Suppression, rule: string): string => `${at.file}:${at.line}:${at.column} ${rule}`
  const isSuppressed = ({ rule, at }: Fault): boolean => {
    const covering = suppressions.filter(
      ({ rules, covers }) =>
        rules.includes(rule) &&
        covers.some(
          ({ file, firstLine, lastLine }) => file === at.file && firstLine <= at.line && at.line <= lastLine,
        ),
    )
    for (const suppression of covering) used.add(keyOf(suppression, rule))
    return covering.length > 0
  }
  const kept = faults.filter((fault) => !isSuppressed(fault))

  const unused = suppressions.flatMap((suppression): Fault[] => {
    const shared = { rule: 'unused-suppression', at: suppression.at }
    if (suppression.rules.length === 0) {
      return [
        {
          ...shared,
          message: 'this comment names no rule',
          suggestion: 'write plumbdoc-ignore RULE: reason',
        },
      ]
    }
    return suppression.rules.flatMap((id): Fault[] => {
      if (!knownIds.includes(id)) {
        const suggestion = didYouMean(nearest(id, knownIds)) ?? 'write plumbdoc-ignore RULE: reason'
        return [{ ...shared, target: id, message: `there is no rule ${id}`, suggestion }]
      }
      if (used.has(keyOf(suppression, id)) || !ranIds.has(id) || id === shared.rule) return []
      return [
        { ...shared, target: id, message: `this comment silences no ${id} finding`, suggestion: 'remove it' },
      ]
    })
  })
  return [...kept, ...unused.filter((fault) => !isSuppressed(fault))]
}
