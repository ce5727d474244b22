import { UserError } from '../base/errors.ts'
import { families } from '../base/finding.ts'
import { nearest } from '../base/text/nearest.ts'
import type { LoadedConfig } from '../site/config/load.ts'
import { refuseConfig } from '../site/config/load.ts'
import type { SiteConfig } from '../site/config/schema.ts'
import { builtInRules } from './built-in-rules.ts'
import type { ExampleRunner } from './examples/commands/runner.ts'
import type { Rule } from './rules/rule.ts'

export function allRules(config: SiteConfig): Rule[] {
  return [...builtInRules, ...((config.customRules ?? []) as Rule[])]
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
export function activeRules(config: SiteConfig, named: string[] = []): Rule[] {
  return allRules(config).flatMap((rule) => {
    const severity =
      config.rules?.[rule.id] ?? (rule.isOptional && !named.includes(rule.id) ? 'off' : rule.severity)
    return severity === 'off' ? [] : [{ ...rule, severity }]
  })
}

/** Which rules a run reports. */
export interface Selection {
  /** Rule ids or families, instead of all. */
  only?: string[] | undefined
  /** Request external links too. */
  external?: boolean | undefined
  allowPrivate?: boolean | undefined
  /** Run the config's commands on examples too, with this. */
  runner?: ExampleRunner | undefined
}

export function selectedRules(config: SiteConfig, { only, external, runner }: Selection): Rule[] {
  const names = [...families, ...allRules(config).map(({ id }) => id)]
  for (const name of (only ?? []).filter((given) => !names.includes(given))) {
    const near = nearest(name, names)
    throw new UserError(
      `"${name}" is no rule or family; ${near ? `did you mean ${near}?` : `the families are ${families.join(', ')}`}`,
    )
  }
  return activeRules(config, only).filter(
    ({ id, family, runsPrograms }) =>
      (family !== 'external' || external) &&
      (!runsPrograms || runner) &&
      (!only || only.includes(id) || only.includes(family ?? '')),
  )
}
