import { UserError } from '../../base/errors.ts'
import { nearest } from '../../base/text/nearest.ts'
import { allRules } from '../../check/active-rules.ts'
import { builtInRules } from '../../check/built-in-rules.ts'
import { describeRule } from '../../check/rules/describe.ts'
import { configFolderAround } from '../../site/config/around.ts'
import { loadConfig } from '../../site/config/load.ts'
import type { Arguments } from '../shell/arguments.ts'

export async function run({ operands: [id] }: Arguments): Promise<number> {
  const rules = builtInRules.some((rule) => rule.id === id)
    ? builtInRules
    : allRules((await loadConfig(configFolderAround(process.cwd()))).config)
  if (id === undefined) {
    for (const { id: name, severity, isOptional, summary } of rules)
      process.stdout.write(`${name.padEnd(24)}${(isOptional ? 'off' : severity).padEnd(9)}${summary}\n`)
    return 0
  }
  const rule = rules.find((candidate) => candidate.id === id)
  if (!rule) {
    const near = nearest(
      id,
      rules.map((candidate) => candidate.id),
    )
    throw new UserError(
      `there is no rule "${id}"; ${near ? `did you mean ${near}?` : '`plumbdoc explain` lists them'}`,
    )
  }
  process.stdout.write(describeRule(rule, (file, text) => `  ${file}\n${text.replace(/^/gm, '  │ ')}`))
  return 0
}
