import type { Command } from '../shell/arguments.ts'

export const moveCommand: Command = {
  operands: ['FROM', 'TO'],
  summary: 'Move a page, an image or a folder, and update the links, navigation and redirects',
  flags: { 'dry-run': { help: 'list the changes, and make none' } },
  load: () => import('./run.ts'),
}
