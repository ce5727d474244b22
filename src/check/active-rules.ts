import { nearest } from '../base/text/nearest.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import { refuseConfig } from '../site/config/load.ts'
import type { SiteConfig } from '../site/config/schema.ts'
import { builtInRules } from './built-in-rules.ts'
import type { Config, Rule } from './rules/rule.ts'

export function allRules(config: SiteConfig): Rule[] {
  return [...builtInRules, ...((config as Config).customRules ?? [])]
}

/** Refuses a config that names a rule which does not exist, or gives two rules one id. */
export function requireKnownRules({ config, inputs }: Pick<LoadedConfig, 'config' | 'inputs'>): void {
  const ids = allRules(config).map(({ id }) => id)
  const unknown = Object.keys(config.rules ?? {}).filter((id) => !ids.includes(id))
  refuseConfig({ inputs }, [
    ...unknown.map((id) => {
      const near = nearest(id, ids)
      const help = near ? `did you mean "${near}"?` : '`plumbdoc explain` lists the rules'
      return { key: id, message: `unknown rule "rules.${id}"; ${help}` }
    }),
    ...ids
      .filter((id, index) => ids.indexOf(id) !== index)
      .map((id) => ({ key: id, message: `two rules have the id "${id}"` })),
  ])
}

/** The rules that are not turned off, each with the severity that the site gives it. */
export function activeRules(config: SiteConfig): Rule[] {
  return allRules(config).flatMap((rule) => {
    const severity = config.rules?.[rule.id] ?? rule.severity
    return severity === 'off' ? [] : [{ ...rule, severity }]
  })
}
