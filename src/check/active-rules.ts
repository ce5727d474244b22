import type { Config } from '../config/schema.ts'
import { builtInRules } from '../rules/index.ts'
import type { Rule } from '../rules/rule.ts'

export function allRules(config: Config): Rule[] {
  return [...builtInRules, ...(config.customRules ?? [])]
}

/** The rules that are not turned off, each with the severity that the site gives it. */
export function activeRules(config: Config): Rule[] {
  return allRules(config).flatMap((rule) => {
    const severity = config.rules?.[rule.id] ?? rule.severity
    return severity === 'off' ? [] : [{ ...rule, severity }]
  })
}
