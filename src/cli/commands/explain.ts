import { allRules } from '../../check/active-rules.ts'
import { loadConfig } from '../../config/load.ts'
import { UserError } from '../../errors.ts'
import { describeRule } from '../../rules/describe.ts'
import { builtInRules } from '../../rules/index.ts'
import { nearest } from '../../source/nearest.ts'
import type { Arguments } from '../arguments.ts'

export async function run({ operands: [id] }: Arguments): Promise<number> {
  const rules = builtInRules.some((rule) => rule.id === id)
    ? builtInRules
    : allRules((await loadConfig(process.cwd())).config)
  if (id === undefined) {
    for (const { id: name, severity, summary } of rules)
      process.stdout.write(`${name.padEnd(24)}${severity.padEnd(9)}${summary}\n`)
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
