// Commit 38c594a wrote the export's files, and left the move interrupted. Never write them again with a later one.
import { cpSync, existsSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readRecord } from '../src/commands/build/export-record.ts'
import { undoInterruptedMove } from '../src/commands/move/journal.ts'
import { build } from '../src/index.ts'
import { projectRoot } from './support/cli.ts'
import { fingerprints } from './support/exports.ts'
import { read, scratchFolder, writeFiles } from './support/sites.ts'

const fixtures = join(projectRoot, 'test/fixtures/version-2')

function copyOf(name) {
  const copy = scratchFolder()
  cpSync(join(fixtures, name), copy, { recursive: true })
  return copy
}

test("an export's marker opens whole, and still tells its files from the user's", async () => {
  const out = writeFiles(copyOf('export'), { 'edited.txt': 'Mine now.', CNAME: 'example.com' })
  expect(readRecord(out)).toHaveProperty('size', 34)
  const { notes } = await build({ dir: copyOf('site'), out })
  expect(notes).toContainEqual(expect.stringMatching(/edited\.txt .* edited/))
  expect(['old.txt', 'edited.txt', 'CNAME', 'docs/a.md'].map((file) => existsSync(join(out, file)))).toEqual([
    false,
    true,
    true,
    true,
  ])
})

test('the journal of an interrupted move opens whole, and the move is undone', () => {
  const root = copyOf('interrupted-move')
  // A journal names its folder and its process, and neither can be kept in git.
  const journal = read(root, '.plumbdoc-move').replace(
    /"pid":\d+,"inode":"\d+"/,
    `"pid":${process.pid},"inode":"${statSync(root, { bigint: true }).ino}"`,
  )
  undoInterruptedMove(writeFiles(root, { '.plumbdoc-move': journal }))
  expect(fingerprints(root)).toEqual(fingerprints(join(fixtures, 'site')))
})
