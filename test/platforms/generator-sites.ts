// Helpers for the tests of the generators that are read through `readSite`.
import { join } from 'node:path'
import { planMove } from '../../src/commands/move/move.ts'
import { build } from '../../src/index.ts'
import { commitAll, findingsIn } from '../support/checks.ts'
import { makeSite, read } from '../support/sites.ts'

export const links = (...targets) => targets.map((target) => `- [text](${target})\n`).join('')

/** Each error as its rule and target, in the order of the alphabet. */
export async function errorsOf(site, severity = 'error') {
  const findings = await findingsIn(typeof site === 'string' ? site : makeSite(site))
  return findings
    .filter((finding) => finding.severity === severity)
    .map(({ rule, target }) => `${rule} ${target}`)
    .sort()
}

/** Each finding's target, with the place where it is reported. */
export async function placesOf(files) {
  const findings = await findingsIn(makeSite(files))
  return findings.map(({ target, file, line, column }) => `${target} ${file}:${line}:${column}`)
}

export async function articleOf(files, path) {
  const { out } = await build({ dir: makeSite(files) })
  return /<main.*<\/main>/s.exec(read(out, path))[0]
}

/** The site after a move, and what the move left to do. */
export async function moved(files, from, to) {
  const dir = commitAll(makeSite(files))
  const changes = await planMove(join(dir, from), join(dir, to))
  changes.commit()
  return { dir, text: (file) => read(dir, file), notes: changes.notes }
}
