import { parseArgs } from 'node:util'
import { UserError } from '../../base/errors.ts'
import type { CacheOptions } from '../../base/files/cache.ts'
import { nearest } from '../../base/text/nearest.ts'
import type { CommandSpec } from './spec.ts'

/** A command's arguments, checked against its spec. */
export class Arguments {
  readonly operands: string[] = []
  private readonly values = new Map<string, string[]>()

  constructor(name: string, { flags, operands }: CommandSpec, args: string[]) {
    const options = Object.fromEntries(
      Object.entries(flags).map(([flag, { value }]) => [
        flag,
        { type: value ? ('string' as const) : ('boolean' as const) },
      ]),
    )
    const usage = (finding: string): UserError => new UserError(`${finding}\nSee: plumbdoc ${name} --help`)
    const { tokens } = parseArgs({ args, options, strict: false, tokens: true })
    for (let token = tokens.shift(); token; token = tokens.shift()) {
      if (token.kind === 'positional') this.operands.push(token.value)
      if (token.kind !== 'option') continue
      if (!Object.hasOwn(flags, token.name)) {
        const near = nearest(token.name, Object.keys(flags))
        throw usage(`${name} has no flag ${token.rawName}${near ? `; did you mean --${near}?` : ''}`)
      }
      const takesValue = flags[token.name]?.value !== undefined
      const hasValue = token.value !== undefined && (token.inlineValue || !token.value.startsWith('--'))
      if (takesValue !== hasValue)
        throw usage(`${token.rawName} ${takesValue ? 'needs a value' : 'takes no value'}`)
      this.values.set(token.name, (this.values.get(token.name) ?? []).concat(token.value ?? []))
      for (const name of flags[token.name]?.value?.split(' ').slice(1) ?? []) {
        const next = tokens.shift()
        if (next?.kind !== 'positional') throw usage(`${token.rawName} needs ${name} too`)
        this.values.get(token.name)?.push(next.value)
      }
    }
    const missing = operands.filter((operand) => !operand.startsWith('[')).slice(this.operands.length)
    if (missing.length > 0) throw usage(`${name} needs ${missing.join(' and ')}`)
    if (this.operands.length > operands.length && !operands.at(-1)?.includes('…'))
      throw usage(`${name} did not expect "${this.operands[operands.length]}"`)
  }

  has(flag: string): boolean {
    return this.values.has(flag)
  }

  text(flag: string): string | undefined {
    return this.values.get(flag)?.at(-1)
  }

  /** The values of a flag that may be repeated. */
  all(flag: string): string[] | undefined {
    return this.values.get(flag)
  }

  integer(flag: string, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const value = this.text(flag)
    if (value === undefined) return undefined
    if (/^\d+$/.test(value) && Number(value) <= most) return Number(value)
    const range = most === Number.MAX_SAFE_INTEGER ? '' : ` up to ${most}`
    throw new UserError(`--${flag} must be a whole number${range}, not "${value}"`)
  }

  choice<Choice extends string>(flag: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(flag)
    if (value === undefined || choices.includes(value as Choice)) return value as Choice | undefined
    throw new UserError(`--${flag} must be one of ${choices.join(', ')}, not "${value}"`)
  }

  get cacheOptions(): CacheOptions {
    return { cacheDir: this.text('cache-dir'), cache: !this.has('no-cache') }
  }
}

/** A command: its spec, and the module that runs it, which is loaded only then. */
export interface Command extends CommandSpec {
  load(): Promise<{ run(args: Arguments): Promise<number> }>
}
