import type { CommandSpec } from '../shell/spec.ts'
import { commands } from './commands.ts'

function columns(rows: string[][]): string {
  const width = Math.max(...rows.map(([first = '']) => first.length))
  return rows.map(([first = '', second]) => `  ${first.padEnd(width)}  ${second}\n`).join('')
}

export function overview(): string {
  const rows = Object.entries(commands).map(([name, { operands, summary }]) => [
    [name, ...operands].join(' '),
    summary,
  ])
  return `plumbdoc builds and checks a tree of MDX docs.\n\nUsage: plumbdoc COMMAND [flags]\n\n${columns(rows)}\nplumbdoc COMMAND --help lists a command's flags.\n`
}

export function commandHelp(name: string, { operands, summary, flags }: CommandSpec): string {
  const rows = Object.entries(flags).map(([flag, { value, help }]) => [
    `--${flag}${value ? ` ${value}` : ''}`,
    help,
  ])
  return `${summary}.\n\nUsage: plumbdoc ${[name, ...operands].join(' ')}${rows.length > 0 ? ` [flags]\n\n${columns(rows)}` : '\n'}`
}
