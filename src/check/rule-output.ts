import { messageOf, UserError } from '../base/errors.ts'
import type { PendingFinding } from '../base/finding.ts'
import { builtInRules } from './built-in-rules.ts'
import type { PageContext, Rule } from './rules/rule.ts'

/** What rules have reported and counted. */
export interface RuleOutput {
  findings: PendingFinding[]
  counts: Record<string, number>
}

/** Runs one of a rule's hooks, with reporting functions that add to `output`. It makes no promise unless the hook does. */
export function runHook(
  rule: Rule,
  where: string,
  output: RuleOutput,
  hook: (reporting: Pick<PageContext, 'report' | 'count'>) => unknown,
): unknown {
  const fail = (error: unknown): never => {
    if (error instanceof UserError || builtInRules.some(({ id }) => id === rule.id)) throw error
    throw new UserError(`${where}: the rule ${rule.id} failed: ${messageOf(error)}`)
  }
  try {
    const result = hook({
      report(finding): void {
        if (typeof finding?.at?.file !== 'string' || typeof finding.message !== 'string') {
          throw new Error('report() needs { at: { file, line, column }, message }')
        }
        output.findings.push({ ...finding, rule: rule.id })
      },
      count(name, amount = 1): void {
        output.counts[name] = (output.counts[name] ?? 0) + amount
      },
    })
    return typeof (result as PromiseLike<unknown> | undefined)?.then === 'function'
      ? Promise.resolve(result).catch(fail)
      : result
  } catch (error) {
    return fail(error)
  }
}
