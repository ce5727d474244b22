import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { planMove } from '../../../src/commands/move/move.ts'
import { check } from '../../../src/index.ts'

export const findingsOf = async (dir) =>
  (await check({ dir })).findings.map(({ rule, file, message }) => `${rule} ${file} ${message}`)

/** Moves inside a site that checks clean, and expects it to check clean afterwards. */
export async function moveCleanly(root, from, to) {
  expect(await findingsOf(root)).toEqual([])
  const changes = await planMove(join(root, from), join(root, to))
  changes.commit()
  expect([...changes.notes, ...(await findingsOf(root))]).toEqual([])
}

/** Every file's bytes, and every folder. */
export function snapshotOf(root) {
  const names = readdirSync(root, { recursive: true }).sort()
  return names.map((name) => [
    name,
    statSync(join(root, name)).isFile() && readFileSync(join(root, name), 'hex'),
  ])
}

export const navOf = (...paths) =>
  `[\n${paths.map((path) => `  { "title": "T", "path": "${path}" }`).join(',\n')}\n]\n`
