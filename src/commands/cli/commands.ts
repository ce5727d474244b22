import { buildCommand } from '../build/command.ts'
import { checkCommand } from '../check/command.ts'
import { crawlCommand } from '../crawl/command.ts'
import { devCommand } from '../dev/command.ts'
import { explainCommand } from '../explain/command.ts'
import { fixCommand } from '../fix/command.ts'
import { initCommand } from '../init/command.ts'
import { lspCommand } from '../lsp/command.ts'
import { moveCommand } from '../move/command.ts'
import { serveCommand } from '../serve/command.ts'
import type { Command } from '../shell/arguments.ts'

/** The whole command line. `--help` and the manual's CLI page are both made from it. */
export const commands: Record<string, Command> = {
  dev: devCommand,
  build: buildCommand,
  check: checkCommand,
  fix: fixCommand,
  crawl: crawlCommand,
  serve: serveCommand,
  mv: moveCommand,
  lsp: lspCommand,
  init: initCommand,
  explain: explainCommand,
}
